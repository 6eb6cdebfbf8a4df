// The types of the option `docs`. contract/json-schema/parts/check-docs.ts checks the same at run time.

/** What the option `docs` says about one field. It appears in schemas, and validates nothing. */
export interface FieldDocs {
  readonly title?: string;
  readonly description?: string;
  /** Shown in each schema, input or output, that allows it. A `Date` is written as ISO text. */
  readonly example?: unknown;
  readonly examples?: readonly unknown[];
  /** Shown like `example`, but never in a patch. `withDefault` is what supplies a value. */
  readonly default?: unknown;
  /** The possible values of the field, or of its items if it is a list. */
  readonly enum?: readonly (string | number | boolean | null)[];
  readonly deprecated?: boolean;
  readonly readOnly?: boolean;
  readonly writeOnly?: boolean;
  readonly externalDocs?: { readonly url: string; readonly description?: string };
  readonly format?: string;
  readonly pattern?: string;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
  readonly multipleOf?: number;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;
  readonly minProperties?: number;
  readonly maxProperties?: number;
  readonly [extension: `x-${string}`]: unknown;
}

/** A description, or keywords, for any of these fields. */
export type Docs<Key extends PropertyKey = string> = {
  readonly [Field in Key]?: string | FieldDocs | undefined;
};

/** No value matches this, and the compiler's error quotes the message. */
type Refused<Message extends string> = { readonly [Text in Message]: never };

type KnownKeywords<Given> = Given extends object
  ? {
      readonly [Keyword in keyof Given]: Keyword extends keyof FieldDocs
        ? unknown
        : Refused<`docs has no keyword ${Keyword & string}`>;
    }
  : unknown;

type TemplateKey<Template> = Template extends
  { readonly '~remold': unknown } | { readonly '~standard': unknown } | CallableFunction
  ? never
  : keyof Template;

type KnownDocs<Given, Key extends PropertyKey> = Docs<Key> & {
  readonly [Field in keyof Given]: Field extends Key
    ? KnownKeywords<Given[Field]>
    : Refused<`the template has no key ${Field & (string | number)}`>;
};

/** The compiler reports no excess key in inferred options, so each key is looked up here. */
export type CheckedDocs<Given, Template> = string extends keyof Given
  ? unknown
  : KnownDocs<Given, TemplateKey<Template>>;
