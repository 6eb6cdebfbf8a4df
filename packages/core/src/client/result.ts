import type { ToleratedIssue } from '../types/tolerant';

/** What a generated client did about one issue in a response. */
export interface ResponseIssue extends Pick<ToleratedIssue, 'issue' | 'action'> {
  /** The name of the generated function or method. */
  readonly operation: string;
}

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type NumberIn<Text> = Text extends `${infer Value extends number}` ? Value : never;
type SuccessStatus = NumberIn<`2${Digit}${Digit}`>;

/** The result of a call with `observe: 'response'`. Comparing `status` narrows `body`. */
export type ApiResponse<Bodies> = {
  [Key in keyof Bodies]: {
    readonly status: Key extends number ? Key : Exclude<SuccessStatus, keyof Bodies>;
    readonly headers: Headers;
    readonly body: Bodies[Key];
  };
}[keyof Bodies];

/**
 * Whether a call returns the body, or the status and headers too.
 *
 * @tier adapter
 */
export type Observe = 'body' | 'response';

/**
 * What a call returns.
 *
 * @tier adapter
 */
export type Result<Bodies, Mode extends Observe> = Mode extends 'response'
  ? ApiResponse<Bodies>
  : Bodies[keyof Bodies];
