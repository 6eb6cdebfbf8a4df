import type { AnyStep } from './rule';
import type { Step } from './step';

export interface AwaitedOptions {
  /** The most promises that one call has running for this step. Without it, 32. */
  readonly concurrency?: number;
}

export type AwaitedFunction = (step: AnyStep, options?: AwaitedOptions) => Step;

export type LoadFunction = (fetch: (...parameters: never) => unknown, options?: object) => Step;
