import type { Scalar } from '../../accepted';
import type { Setting } from '../setting';

/** The literal members of a union, as strings. `string` and `number` have none. */
export type LiteralsOf<Value> = Value extends Scalar
  ? Record<never, never> extends Record<`${Value}`, unknown>
    ? never
    : `${Value}`
  : never;

/** As `oneOf` compares: without case, spaces, `_` and `-`. */
type Loose<Text> = Text extends `${infer Head}${' ' | '_' | '-'}${infer Tail}`
  ? Loose<`${Head}${Tail}`>
  : Lowercase<Text & string>;

type Unmatched<Text, Members> = Text extends unknown
  ? Loose<Text> extends Loose<Members>
    ? never
    : Text
  : never;

type MissingMembers<Text, Members extends Scalar, Match> = Match extends 'loosely'
  ? Unmatched<Exclude<Text, `${Members}`>, `${Members}`>
  : Exclude<Text, `${Members}`>;

export type MemberFault<Given, Value, With extends Setting> = With['level'] extends 'strict'
  ? '~knows' extends keyof Given
    ? Given extends {
        readonly '~knows'?: { members(all: infer Members extends Scalar): infer Match };
      }
      ? `the source may be ${MissingMembers<LiteralsOf<Value>, Members, Match> & string}, which this step lacks: add it, or set { fallback }`
      : never
    : never
  : never;
