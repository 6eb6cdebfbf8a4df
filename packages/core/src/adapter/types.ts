import type { Pace } from '../types/async-detection';
import type { MapperAt } from '../types/async-mapper';
import type { MapperContext } from '../types/derived/fields';
import type { Mapper } from '../types/mapper';
import type { OrUndefined, Unknown } from '../types/null-checks';
import type { Output } from '../types/output';
import type { NextKey } from '../types/path';
import type { InnerNeedOf } from './needs';

/**
 * The context that a step needs: that of a typed mapper, and `unknown` for all else.
 * @tier adapter
 */
export type ContextOf<Step> =
  Step extends Pick<Mapper<unknown, never, infer Context>, '~context'>
    ? Unknown extends Context
      ? InnerNeedOf<Step>
      : Context
    : InnerNeedOf<Step>;

export type AcceptsList<Step> = Step extends { readonly '~kind': 'each' | 'list' | 'tuple' }
  ? true
  : Step extends {
        readonly '~kind': 'optional' | 'nullable' | 'default' | 'fallback' | 'awaited';
        readonly '~inner': infer Inner;
      }
    ? AcceptsList<Inner>
    : Step extends {
          readonly '~kind': 'pipe';
          readonly '~inner': readonly [infer First, ...unknown[]];
        }
      ? AcceptsList<First>
      : false;

type MappedPart<Part, Step, Many> = Part extends null | undefined
  ? Part
  : true extends AcceptsList<Step> | (Many extends false ? true : false)
    ? Output<Step>
    : Many extends true
      ? Output<Step>[]
      : Part extends readonly unknown[] | ReadonlySet<unknown>
        ? Output<Step>[]
        : Output<Step>;

/** `Object`, which is Angular's type for an untyped body, `object` or `{}`. */
// eslint-disable-next-line @typescript-eslint/no-wrapper-object-types
type IsOpaque<Body> = [keyof Body, object] extends [keyof Object, Body] ? true : false;

/** The objects and lists along a path, with `Part` at its end. */
type Enclosing<Part, At extends string> = At extends ''
  ? Part
  : At extends `${'.' | '?'}${infer Rest}`
    ? Enclosing<Part, Rest>
    : At extends `[*]${infer Rest}`
      ? Enclosing<Part, Rest>[]
      : NextKey<At> extends [infer Key extends string, infer Rest extends string]
        ? { [Name in Key]: Enclosing<Part, Rest> }
        : never;

/** Without `many`, a part of an opaque body may be a record or a list, and can be cast to either. */
type MappedOpaquePart<Step, Many> = MappedPart<object | unknown[], Step, Many>;

type MappedAt<Body, At extends string, Step, Many> = At extends ''
  ? MappedPart<Unknown extends Body ? unknown : Body, Step, Many>
  : At extends `${'.' | '?'}${infer Rest}`
    ? MappedAt<Body, Rest, Step, Many>
    : Body extends null | undefined
      ? Body
      : At extends `[*]${infer Rest}`
        ? MappedAt<Body extends readonly (infer Item)[] ? Item : unknown, Rest, Step, Many>[]
        : NextKey<At> extends [infer Key extends string, infer Rest extends string]
          ? Unknown extends Body
            ? Enclosing<MappedPart<unknown, Step, Many>, At>
            : IsOpaque<Body> extends true
              ? Enclosing<MappedOpaquePart<Step, Many>, At>
              : {
                  [Name in keyof Body]: Name extends Key
                    ? MappedAt<Body[Name], Rest, Step, Many>
                    : Body[Name];
                }
          : never;

/**
 * The result of `bodyMapper` for a body of this type: `Dto[]` becomes `Model[]`, and so on.
 * @tier adapter
 */
export type Mapped<Body, Step, At extends string = '', Many = undefined> = string extends At
  ? unknown
  : MappedAt<0 extends 1 & Body ? unknown : Body, At, Step, OrUndefined<Many>>;

type KindOf<Base> = Base extends { readonly '~needs': unknown }
  ? 'needy'
  : Base extends { readonly '~source': unknown }
    ? 'ready'
    : 'loose';

/**
 * A mapper that runs `Base` inside it. It is strict, async or in need of a context if `Base` is.
 * @tier adapter
 */
export type MapperLike<Base, Model, Source> = MapperAt<
  Pace<Base>,
  KindOf<Base>,
  Model,
  Source,
  MapperContext<Base>,
  unknown
>;
