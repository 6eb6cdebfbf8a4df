import type { AnyLeaf, SameKeyIn } from '../../output';
import type { KeysOf, Member } from '../../path';
import type { Setting } from '../setting';
import type { Keyless } from './copy';

/** `true` for a rule that would also make sense over `Inner`: it has no path, or one of its keys. */
type SuitsInner<Rule, Inner> = Rule extends { readonly '~visible': infer Guarded }
  ? SuitsInner<Guarded, Inner>
  : Rule extends AnyLeaf | KeysOf<Inner> | readonly [KeysOf<Inner>, ...unknown[]]
    ? true
    : never;

type Trap<Given, Name extends string, Inner> = [Inner] extends [never]
  ? never
  : [SuitsInner<Given[keyof Given], Inner>] extends [never]
    ? never
    : `a nested template reads the keys of its parent, not those of ${Name}: write ['${Name}', {...}] to read ${Name}, or ['.', {...}] to read the parent`;

/** For `author: { id: integer }` where the source has an object under `author`. */
export type NestingFault<Given, Key, Source, With extends Setting> = With['level'] extends 'loose'
  ? never
  : SameKeyIn<Source, Key, With['options']> extends infer Name extends string
    ? Trap<Given, Name, Extract<Exclude<Member<Source, Name>, Keyless>, object>>
    : never;
