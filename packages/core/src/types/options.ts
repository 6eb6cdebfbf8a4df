import type { CheckedDocs, Docs } from './docs';
import type { Undefined } from './null-checks';

export type SourceCase = 'snake' | 'camel' | 'pascal' | 'kebab' | 'constant';

export interface MapperOptions {
  /** How the source spells the keys that rules read by their own name. Paths stay as written. */
  readonly sourceCase?: SourceCase;
  /** `'omit'` makes a missing path absent instead of an issue. `null` still reaches the step. */
  readonly missing?: 'error' | 'omit';
  /** How an absent field is written. Fields that `visibleIf` hides are never written. */
  readonly absent?: 'omit' | 'undefined' | 'null';
  /** What to do about source keys that no rule reads. They never reach the result. */
  readonly unknownKeys?: 'ignore' | 'error' | ((keys: string[]) => void);
  /** `false` makes `string`, `number`, `integer`, `boolean` and `oneOf` behave as their strict forms. */
  readonly convert?: boolean;
  /** Makes each result an instance of this class. */
  readonly into?: new () => object;
  /** Keeps source values out of messages. */
  readonly redact?: boolean;
  /** Names the mapper in schemas and reports. */
  readonly name?: string;
  /** Describes the mapper in schemas. */
  readonly description?: string;
  /** Describes fields in schemas: for each key, a description, or keywords such as `example`. */
  readonly docs?: Docs;
}

/** Checks `docs` against the template. An interface member costs nothing until it is used. */
export interface OptionsFor<Template, GivenDocs> extends Omit<MapperOptions, 'docs'> {
  /** Describes fields in schemas: for each key, a description, or keywords such as `example`. */
  readonly docs?: GivenDocs & NoInfer<CheckedDocs<GivenDocs, Template>>;
}

/**
 * The options of a mapper that was given none.
 * @tier compiler
 */
export type NoOptions = Record<never, never>;

/** Added to the options of a strict mapper, whose branches know the type of their source. */
export interface StrictOption {
  readonly '~strict': true;
}

export type OptionOf<Options, Name extends keyof MapperOptions> = Name extends keyof Options
  ? Options[Name]
  : Undefined;
