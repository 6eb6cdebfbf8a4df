import type { MayLackKey, Written } from '../shape';

/** Error type: the rule for `Key` returns a type that the target does not allow. */
export interface RuleMustGive<Key, Wanted, ButGives> {
  readonly 'a rule of the right type': [Key, Wanted, ButGives];
}

/** Error type: the template has no rule for a key of the target. */
export interface RuleFor<Wanted> {
  readonly 'a rule, or name the key in .without()': Wanted;
}

/** The type of `result[key]`. The `infer` keeps this alias out of error messages. */
export type ResultAt<Leaf, Options> =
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

/** Reports an error inside the rule before a wrong result type, which is often only its effect. */
export type Mismatch<Given, Expected, Key, Wanted, Result> = [Result] extends [Wanted]
  ? Expected
  : [Given] extends [Expected]
    ? WrongResult<Key, Wanted, Result>
    : Expected;
