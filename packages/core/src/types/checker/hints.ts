import type { Undefined } from '../null-checks';
import type { OptionOf } from '../options';
import type { AnyList, ItemOf, KeysOf, Member, Present } from '../path';
import type { AnyStep, Callback, Rule } from '../rule';
import type { Spell } from '../source-case';
import type { Keyless } from './strict/copy';

// Completions inside a call such as `each({ ... })`. The compiler infers that call before the enclosing
// template, so hints depend only on the source type. They reach the call through return type inference.

type PathsBelow<Value> = Value extends Keyless
  ? never
  : Value extends AnyList
    ? `[*].${KeysOf<Exclude<ItemOf<Value>, Keyless>>}`
    : `.${KeysOf<Value>}`;

type PathsAt<Source, Key> = Key extends string
  ? string extends Key
    ? never
    : Key | `${Key}${PathsBelow<Member<Source, Key>>}`
  : never;

/** Lists paths two keys deep, because the text typed so far is not available here. */
type PathsOf<Source> = Source extends unknown ? PathsAt<Source, KeysOf<Source>> : never;

/** Must allow every rule: a template with an arrow function is first checked against its hints. */
export type RuleHints<Source, Path = PathsOf<Source> | (string & {})> =
  | Path
  | readonly [Path | readonly [Path, ...Path[]], ...AnyStep[]]
  | Exclude<Rule, string | readonly unknown[]>;

/** Hints for one kind of combinator. `~hint` stops other kinds from inferring from it. */
interface Hint<Kind, Source> {
  readonly '~remold': unknown;
  readonly '~kind': Kind;
  readonly '~extra': never;
  readonly '~inner':
    | Callback
    | ({ readonly [Key in KeysOf<Source>]?: RuleHints<Source> } & {
        readonly [key: string]: RuleHints<Source>;
      });
  readonly '~hint': true;
}

type StepHints<Value> = Value extends Keyless
  ? never
  : Value extends AnyList
    ? [ItemOf<Value>] extends [Keyless]
      ? never
      : Hint<'each', Present<ItemOf<Value>>>
    : Hint<'optional', Value> | Hint<'nullable', Value> | Hint<'default', Value>;

/** The path in `[path, step]` is unknown here, so hints cover every list and object of the source. */
export type TemplateHints<Source> =
  | { readonly [Key in keyof Source & string]: StepHints<Source[Key]> }
  | { readonly [key: string]: readonly [string, StepHints<Source[keyof Source]>] };

/** The keys that a rule with no path can read. */
export type KeyOfTemplate<Source, Options> =
  Undefined extends OptionOf<Options, 'sourceCase'>
    ? KeysOf<Source>
    : Spell<KeysOf<Source>, 'camel'>;
