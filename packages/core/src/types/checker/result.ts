import type { MayLackKey, Written } from '../shape';

/** The rule for `Key` gives another type than the target has. */
export interface RuleMustGive<Key, Wanted, ButGives> {
  readonly 'a rule of the right type': [Key, Wanted, ButGives];
}

/** A target key that the template lacks. */
export interface RuleFor<Wanted> {
  readonly 'a rule, or name the key in .without()': Wanted;
}

/** What reading a key of the result gives. The `infer` keeps this alias out of messages. */
export type Gives<Leaf, Options> =
  | Written<Leaf, Options>
  | (true extends MayLackKey<Leaf, Options> ? undefined : never) extends infer Value
  ? Value
  : never;

type WrongResult<Key, Wanted, Result> = [Exclude<Result, null | undefined>] extends [Wanted]
  ? `${Key & (string | number)} may be ${Gap<Exclude<Result, Wanted>>}, which the target does not allow: use withDefault(), or allow it in the target`
  : RuleMustGive<Key, Wanted, Result>;

type Gap<Lacking> = [Lacking] extends [null]
  ? 'null'
  : [Lacking] extends [undefined]
    ? 'absent or hidden'
    : 'null or absent';

/** A mistake inside comes first: it is nearer to its cause than the wrong type that follows. */
export type Mismatch<Given, Expected, Key, Wanted, Result> = [Result] extends [Wanted]
  ? Expected
  : [Given] extends [Expected]
    ? WrongResult<Key, Wanted, Result>
    : Expected;
