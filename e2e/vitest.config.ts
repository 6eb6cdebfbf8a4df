import { mergeConfig } from 'vitest/config';
import base from '../vitest.base.ts';

// These tests run whole programs, such as the docs' examples, which do not clean up after themselves.
export default mergeConfig(base, { test: { isolate: true, typecheck: { enabled: false } } });
