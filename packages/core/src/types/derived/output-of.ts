import type { Unknown } from '../null-checks';
import type { OriginOf } from './origin';
import type { Patch } from './patch';
import type { Reversed } from './reversed';

/** The result of any kind of mapper. */
export type MappedModel<Mapping> = Mapping extends {
  readonly '~output'?: { readonly value: infer Model };
}
  ? Model
  : never;

type DeclaredSource<Mapping> = Mapping extends {
  readonly '~source': (source: infer Source) => void;
}
  ? Source
  : Mapping extends { readonly async: (source: infer Source) => unknown }
    ? Source
    : unknown;

/** The result of `patchOf`: a patch of the declared source, or else of what `reverse` writes. */
export type SourcePatch<Mapping> = Patch<
  Unknown extends DeclaredSource<Mapping>
    ? Reversed<MappedModel<Mapping>, unknown, OriginOf<Mapping>>
    : DeclaredSource<Mapping>
>;
