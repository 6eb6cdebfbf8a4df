// The type-level version of parse/parts/source-case.ts. One table of cases tests both.

type IsUpper<Char extends string> = Char extends Lowercase<Char> ? false : true;
type IsLower<Char extends string> = Char extends Uppercase<Char> ? false : true;
type Digit = '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9';
type First<Text extends string> = Text extends `${infer Char}${string}` ? Char : '';

type EndsAcronym<Rest extends string> = Rest extends `s${infer After}`
  ? IsLower<First<After>>
  : IsLower<First<Rest>>;

type StartsWord<Before extends string, Char extends string, Rest extends string> =
  IsUpper<Char> extends false
    ? false
    : Before extends Digit
      ? true
      : IsUpper<Before> extends true
        ? EndsAcronym<Rest>
        : IsLower<Before>;

type Snake<
  Text,
  Before extends string = '',
  Done extends string = '',
> = Text extends `${infer Char}${infer Rest}`
  ? Char extends '-' | ' '
    ? Snake<Rest, Char, `${Done}_`>
    : Snake<
        Rest,
        Char,
        `${Done}${StartsWord<Before, Char, Rest> extends true ? '_' : ''}${Lowercase<Char>}`
      >
  : Done;

/** Most keys are one word, and need no walk over their letters. */
type InSnakeCase<Key extends string> = Key extends `${string}${'-' | ' '}${string}`
  ? Snake<Key>
  : Key extends Lowercase<Key>
    ? Key
    : Snake<Key>;

type Camel<Text extends string> = Text extends `${infer Word}_${infer Rest}`
  ? `${Word}${Capitalize<Camel<Rest>>}`
  : Text;

type Kebab<Text extends string> = Text extends `${infer Word}_${infer Rest}`
  ? `${Word}-${Kebab<Rest>}`
  : Text;

interface Spellings<Words extends string> {
  snake: Words;
  camel: Camel<Words>;
  pascal: Capitalize<Camel<Words>>;
  kebab: Kebab<Words>;
  constant: Uppercase<Words>;
}

export type Spell<Key extends string, Case> = Case extends keyof Spellings<string>
  ? Key extends `${infer Sign extends '_' | '$' | '@' | '#' | '+' | '-'}${infer Rest}`
    ? `${Sign}${Spell<Rest, Case>}`
    : Spellings<InSnakeCase<Key>>[Case]
  : Key;

type HasAcronym<Text> = Text extends `${infer Char}${infer Rest}`
  ? [IsUpper<Char>, IsUpper<First<Rest>>] extends [true, true]
    ? true
    : HasAcronym<Rest>
  : false;

/** The spelling that keeps an acronym's capitals, or the usual one where there is no other. */
export type AsWritten<Key, Case> = Key extends string
  ? [HasAcronym<Key>, Lowercase<Key>] extends [true, Lowercase<Spell<Key, Case>>]
    ? Case extends 'pascal'
      ? Capitalize<Key>
      : Key
    : Spell<Key, Case>
  : `${Key & number}`;
