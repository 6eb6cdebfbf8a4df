import { angularTarget } from './angular-target';
import { fetchTarget } from './fetch-target';
import type { Target } from './target';

export const TARGETS: Record<string, Target> = { angular: angularTarget, fetch: fetchTarget };
