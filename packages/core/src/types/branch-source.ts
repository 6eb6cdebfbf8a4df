import type { Unknown } from './null-checks';
import type { Member, NextKey } from './path';
import type { Scalar } from './accepted';

// Narrows a union source for each branch of `variant` and `when`.

// Aliases rather than interfaces, so that emitted declarations can inline them.
/** @tier compiler */
export type VariantChoice<Path, Cases, Otherwise> = {
  readonly path: Path;
  readonly cases: Cases;
  readonly otherwise: Otherwise;
};

/** @tier compiler */
export type WhenChoice<Path, Expected, Then, Otherwise> = {
  readonly path: Path;
  readonly expected: Expected;
  readonly matched: Then;
  readonly otherwise: Otherwise;
};

/** `variant` compares the text of a tag; `when` compares the value itself. */
type Test = { text: unknown } | { is: unknown } | { notText: unknown } | { isNot: unknown };

type Passing<Tag, By> = By extends { text: infer Text }
  ? Tag extends Scalar
    ? Text extends `${Tag}`
      ? Tag
      : never
    : never
  : By extends { notText: infer Text }
    ? Tag extends Scalar
      ? `${Tag}` extends Text
        ? never
        : Tag
      : Tag
    : By extends { is: infer Expected }
      ? Tag extends unknown
        ? Expected extends Tag
          ? Tag
          : never
        : never
      : By extends { isNot: infer Expected }
        ? Exclude<Tag, Expected>
        : never;

type WithMember<Value, Key extends string, Narrowed> = [Narrowed] extends [never]
  ? never
  : [Member<Value, Key>] extends [Narrowed]
    ? Value
    : Value & Record<Key, Narrowed>;

/** The members of `Value` whose tag at `Path` can pass the test, with that tag narrowed too. */
type Narrow<Value, Path, By extends Test> = Unknown extends Value
  ? unknown
  : Path extends ''
    ? Passing<Value, By>
    : Path extends `${'.' | '?'}${infer Rest}`
      ? Narrow<Value, Rest, By>
      : NextKey<Path & string> extends [infer Key extends string, infer Rest]
        ? Value extends unknown
          ? WithMember<Value, Key, Narrow<Member<Value, Key>, Rest, By>>
          : never
        : Value;

/** A branch that the source type makes unreachable is checked against the whole source. */
type Branch<Value, Path, By extends Test> = string extends Path
  ? Value
  : [Narrow<Value, Path, By>] extends [never]
    ? NonNullable<Value>
    : Narrow<Value, Path, By>;

type TextOf<Key> = `${Key & (string | number)}`;

export type Tagged<Value, Path, Tag> = Branch<Value, Path, { text: TextOf<Tag> }>;

export type OtherCases<Value, Path, Tags> = Branch<Value, Path, { notText: TextOf<Tags> }>;

type Predicate = (...parameters: never) => unknown;

export type WhenThen<Value, Path, Expected> = [Expected] extends [Predicate]
  ? Value
  : Branch<Value, Path, { is: Expected }>;

export type WhenElse<Value, Path, Expected> = [Expected] extends [Predicate]
  ? Value
  : Branch<Value, Path, { isNot: Expected }>;
