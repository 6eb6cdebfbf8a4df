import type { OrUndefined, Unknown } from '../types/null-checks';
import type { KeysOf, Member, NextKey } from '../types/path';
import type { SettledInput } from '../types/settled';
import type { Strict } from '../types/strict-mapper';
import type { AcceptsList } from './types';

/**
 * A strict mapper, its `many` or `batch`, or a combinator around one.
 * @tier adapter
 */
export type StrictStep =
  Strict<never> | { readonly '~inner': StrictStep | readonly [StrictStep, ...unknown[]] };

type NotSource = "this is not the mapper's source: give the source, or name its place with at";
type NotList = 'this is not a list: give a list, or map one record without many or each';
type NoPart<Key extends string> = `the body has no part ${Key}: correct the option at`;

type Absent = null | undefined | void;

/* eslint-disable @typescript-eslint/no-wrapper-object-types -- Angular's type for an untyped body */
/** Whether a type is `any`, `unknown`, `object`, `Object` or a record of these. */
type IsUntyped<Value> = Unknown extends Value
  ? true
  : string extends keyof Value
    ? Unknown extends Value[keyof Value]
      ? true
      : false
    : [keyof Value] extends [never]
      ? [object, Extract<string, Value>] extends [Value, never]
        ? true
        : false
      : [keyof Value, keyof Object] extends [keyof Object, keyof Value]
        ? true
        : false;
/* eslint-enable @typescript-eslint/no-wrapper-object-types */

type NotSourceFault<Value, Source> = Value extends Source
  ? never
  : IsUntyped<Value> extends true
    ? never
    : NotSource;

/** Checks each item against `Step`. */
type ItemsFault<List, Step> = List extends object & Iterable<infer Item>
  ? StepFault<Item, Step>
  : IsUntyped<List> extends true
    ? never
    : NotList;

type StepFault<Value, Step> = Unknown extends Value
  ? never
  : Step extends Strict<infer Source>
    ? [Step, Source] extends [{ readonly '~kind': 'list' }, Iterable<infer Item>]
      ? ItemsFault<Value, Strict<Item>>
      : NotSourceFault<Value, Source>
    : Step extends { readonly '~kind': infer Kind; readonly '~inner': infer Inner }
      ? Kind extends 'each'
        ? ItemsFault<Value, Inner>
        : Kind extends 'optional' | 'nullable' | 'default'
          ? StepFault<Exclude<Value, Absent>, Inner>
          : [Kind, Inner] extends ['pipe', readonly [infer First, ...unknown[]]]
            ? StepFault<Value, First>
            : Kind extends 'awaited'
              ? StepFault<SettledInput<Value>, Inner>
              : never
      : never;

/** Distinguishes a list from a record as `bodyMapper` does. */
type PartFault<Part, Step, Many> = Part extends Absent
  ? never
  : true extends AcceptsList<Step> | ([Many] extends [false] ? true : false)
    ? StepFault<Part, Step>
    : [Many] extends [true]
      ? ItemsFault<Part, Step>
      : Part extends readonly unknown[] | ReadonlySet<unknown>
        ? ItemsFault<Part, Step>
        : [StepFault<Part, Step>] extends [never]
          ? never
          : Part extends object & Iterable<unknown>
            ? ItemsFault<Part, Step>
            : NotSource;

/** Skips a body with `toJSON`, whose result may have other keys. */
type Lacking<Body, Key> = Body extends Absent | { toJSON(): unknown }
  ? never
  : IsUntyped<Body> extends true
    ? never
    : Key extends KeysOf<Body>
      ? never
      : Body;

type ItemsOf<List> = List extends object & Iterable<infer Item> ? Item : never;

type FaultAt<Body, At extends string, Step, Many, MayLack> = Unknown extends Body
  ? never
  : At extends ''
    ? PartFault<Body, Step, Many>
    : At extends `${'.' | '?'}${infer Rest}`
      ? FaultAt<Body, Rest, Step, Many, MayLack>
      : At extends `[*]${infer Rest}`
        ? ItemsFault<Exclude<Body, Absent>, unknown> | BodyFault<ItemsOf<Body>, Step, Rest, Many>
        : NextKey<At> extends [infer Key extends string, infer Rest extends string]
          ? KeyFault<Body, Key, MayLack> | FaultAt<Member<Body, Key>, Rest, Step, Many, MayLack>
          : never;

/** With a `?`, it is enough that one member of a union has the key. */
type KeyFault<Body, Key extends string, MayLack> = [Lacking<Body, Key>] extends [never]
  ? never
  : MayLack extends true
    ? Key extends KeysOf<Body>
      ? never
      : NoPart<Key>
    : NoPart<Key>;

/**
 * An error message if a strict step cannot map a body of this type, and otherwise `never`.
 * @tier adapter
 */
export type BodyFault<Body, Step, At extends string = '', Many = undefined> = string extends At
  ? never
  : Unknown extends Step
    ? never
    : FaultAt<Body, At, Step, OrUndefined<Many>, At extends `${string}?${string}` ? true : false>;

/**
 * `unknown` if there is no fault. Otherwise the compiler reports the message as a missing key.
 * @tier adapter
 */
export type Refusal<Fault> = [Fault] extends [never] ? unknown : Record<Fault & string, never>;
