import type { AnyLeaf, SameKeyIn } from '../../shape';
import type { KeysOf, Member, Present } from '../../path';
import type { Setting, Unless } from '../setting';
import type { Keyless } from './copy';
import type { NullFault } from './values';

/** `true` if the rule could be meant for `Inner`: it has no path, or its path is a key of `Inner`. */
type SuitsInner<Rule, Inner> = Rule extends { readonly '~visible': infer Guarded }
  ? SuitsInner<Guarded, Inner>
  : Rule extends AnyLeaf | KeysOf<Inner> | readonly [KeysOf<Inner>, ...unknown[]]
    ? true
    : never;

type Trap<Given, Name extends string, Inner> = [Inner] extends [never]
  ? never
  : [SuitsInner<Given[keyof Given], Inner>] extends [never]
    ? never
    : [Inner] extends [readonly unknown[]]
      ? `${Name} is a list in the source: write each({...}) to map its items, or ['.', {...}] to read the parent`
      : `a nested template reads the keys of its parent, not those of ${Name}: write ['${Name}', {...}] to read ${Name}, or ['.', {...}] to read the parent`;

/** The keys and paths that a template's own rules read. */
type ReadBy<Given> = {
  [Key in keyof Given]: Given[Key] extends AnyLeaf
    ? Key
    : Given[Key] extends readonly [infer From, ...unknown[]]
      ? From
      : Given[Key];
}[keyof Given];

/** Reports a template that reads item keys from a list, and so lacks `each`. Indexes are allowed. */
export type TemplateFault<Given, Value, With extends Setting> = With['level'] extends 'loose'
  ? never
  : Unless<
      NullFault<Value, With>,
      [Present<Value>] extends [readonly (infer Item)[]]
        ? [Extract<ReadBy<Given>, Exclude<KeysOf<Item>, KeysOf<Value>>>] extends [never]
          ? never
          : string extends KeysOf<Item>
            ? never
            : 'the source has a list here, and this template reads the keys of an item: put it in each()'
        : never
    >;

/** Reports `author: { id: integer }` where the source has an object under `author`. */
export type NestingFault<Given, Key, Source, With extends Setting> = With['level'] extends 'loose'
  ? never
  : SameKeyIn<Source, Key, With['options']> extends infer Name extends string
    ? Trap<Given, Name, Extract<Exclude<Member<Source, Name>, Keyless>, object>>
    : never;
