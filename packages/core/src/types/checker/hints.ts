import type { OptionOf } from '../options';
import type { AnyList, ItemOf, KeysOf, Member, Present } from '../path';
import type { AnyStep, Callback, Rule } from '../rule';
import type { Spell } from '../source-case';
import type { Keyless } from './strict/copy';

// What the editor offers inside a call such as `each({ ... })`. The compiler infers that call before
// the template around it, so these go by the source's type alone. The call takes them on from its
// return type when the editor leaves out the argument that is being typed.

type Below<Value> = Value extends Keyless
  ? never
  : Value extends AnyList
    ? `[*].${KeysOf<Exclude<ItemOf<Value>, Keyless>>}`
    : `.${KeysOf<Value>}`;

type PathsAt<Source, Key> = Key extends string
  ? string extends Key
    ? never
    : Key | `${Key}${Below<Member<Source, Key>>}`
  : never;

/** The text so far is not passed on, so this lists the paths, two keys deep. */
type PathsOf<Source> = Source extends unknown ? PathsAt<Source, KeysOf<Source>> : never;

/** Allows every rule, since a template with an arrow function in it is first held against its hints. */
export type RuleHints<Source, Path = PathsOf<Source> | (string & {})> =
  | Path
  | readonly [Path | readonly [Path, ...Path[]], ...AnyStep[]]
  | Exclude<Rule, string | readonly unknown[]>;

/** A combinator of this kind. The last key keeps other kinds from taking its hints on. */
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

/** After a path, any list or object of the source may be the one that is meant. */
export type TemplateHints<Source> =
  | { readonly [Key in keyof Source & string]: StepHints<Source[Key]> }
  | { readonly [key: string]: readonly [string, StepHints<Source[keyof Source]>] };

/** The keys that a rule with no path can read. */
export type KeyOfTemplate<Source, Options> =
  undefined extends OptionOf<Options, 'sourceCase'>
    ? KeysOf<Source>
    : Spell<KeysOf<Source>, 'camel'>;
