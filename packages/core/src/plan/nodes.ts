import type { FieldRun } from '../engine/field';
import type { Run } from '../engine/state';
import type { StandardProps } from '../types/standard-schema';
import type { Path } from './path';

/** The one description of a mapping. Engines and tools read it; none looks at a template. */
export type Node =
  | CallNode
  | CheckNode
  | ConvertNode
  | CopyNode
  | EachNode
  | EitherNode
  | FallbackNode
  | LazyNode
  | MapperNode
  | ObjectNode
  | PipeNode
  | PresenceNode
  | RecordNode
  | SchemaNode
  | VariantNode
  | WhenNode;

/** Gives the function that runs a node. Each engine has its own. */
export type Resolve = (node: Node) => Run;

interface BaseNode {
  /** Each node brings its closure along, so a bundle holds only the kinds that it uses. */
  link(node: this, resolve: Resolve): Run;
  /** The node is run for a missing value, and decides itself what that means. */
  readonly takesMissing?: boolean;
  /** The node cannot hold blank text, so `optional` and its kin read that as `null`. */
  readonly blankIsNull?: boolean;
  /** The keys of its input that the node reads. Not set when it may read any. */
  readonly keysRead?: readonly string[];
}

interface CopyNode extends BaseNode {
  readonly kind: 'copy';
}

export interface ConvertNode extends BaseNode {
  readonly kind: 'convert';
  /** The public name, such as `date`. */
  readonly name: string;
  /** What the converter was configured with. */
  readonly options: object;
  readonly convert: Run;
}

export interface CallNode extends BaseNode {
  readonly kind: 'call';
  readonly call: (value: unknown, context: unknown) => unknown;
}

export interface CheckNode extends BaseNode {
  readonly kind: 'check';
  readonly predicate: (value: unknown, context: unknown) => unknown;
  readonly message: string;
}

export interface SchemaNode extends BaseNode {
  readonly kind: 'schema';
  readonly schema: StandardProps;
}

export interface PipeNode extends BaseNode {
  readonly kind: 'pipe';
  /** Two or more, and none is a pipe. */
  readonly steps: readonly [Node, ...Node[]];
}

/** Makes a default anew. A constant one can be called at any time, to learn its value. */
export type MakeDefault = (() => unknown) & { readonly isConstant?: boolean };

/** What `optional`, `nullable`, `withDefault`, `?` and `missing: 'omit'` say, taken together. */
export interface Presence {
  readonly omitsMissing?: boolean;
  readonly omitsNull?: boolean;
  readonly keepsNull?: boolean;
  readonly makeDefault?: MakeDefault;
}

export interface PresenceNode extends BaseNode, Presence {
  readonly kind: 'presence';
  readonly step: Node;
}

export interface EachNode extends BaseNode {
  readonly kind: 'each';
  readonly step: Node;
}

export interface RecordNode extends BaseNode {
  readonly kind: 'record';
  readonly step: Node;
}

export interface FallbackNode extends BaseNode {
  readonly kind: 'fallback';
  readonly step: Node;
  readonly makeDefault: MakeDefault;
}

/** An edge around a step: a mapper's name, redaction or context, or what tools need to know of it. */
export interface MapperNode extends BaseNode {
  readonly kind: 'mapper';
  readonly step: Node;
  readonly name?: string;
  readonly redact?: boolean;
  readonly bound?: { readonly context: unknown };
  /** From `annotate`: keywords for the step's JSON Schema. */
  readonly annotations?: Readonly<Record<string, unknown>>;
  /** From `codec`: the step that undoes this one. */
  readonly encode?: Node;
}

export interface EitherNode extends BaseNode {
  readonly kind: 'either';
  readonly steps: readonly Node[];
}

export interface VariantNode extends BaseNode {
  readonly kind: 'variant';
  readonly path: Path;
  readonly cases: ReadonlyMap<string, Node>;
  readonly otherwise?: Node;
}

export interface WhenNode extends BaseNode {
  readonly kind: 'when';
  readonly path: Path;
  readonly test: (value: unknown, context: unknown) => unknown;
  readonly matched: Node;
  readonly otherwise: Node;
}

export interface LazyNode extends BaseNode {
  readonly kind: 'lazy';
  /** Gives the same node on every call. */
  readonly target: () => Node;
}

export interface ObjectNode extends BaseNode {
  readonly kind: 'object';
  /** In template order. */
  readonly fields: readonly Field[];
  readonly accepts: 'objects' | 'lists' | 'anything';
  readonly options: ObjectOptions;
  /** From `reverse`: the fields are the items of a list, or the field `''` is spread among the rest. */
  readonly reshape?: 'list' | 'spread';
}

export interface ObjectOptions {
  readonly absent?: 'omit' | 'undefined' | 'null';
  readonly unknownKeys?: 'ignore' | 'error' | ((keys: string[]) => void);
  readonly into?: new () => object;
  /** Keys that count as read though no rule here reads them, such as a discriminator. */
  readonly knownKeys?: readonly string[];
}

export type Field = ReadField | ComputedField;

export type Predicate = (source: unknown, context: unknown) => unknown;

interface BaseField {
  readonly key: string;
  readonly isVisible?: Predicate;
}

/** A nested template is a field that reads `.`, with an object node as its step. */
export interface ReadField extends BaseField {
  readonly kind: 'read';
  readonly paths: readonly Path[];
  /** The step gets an array with one value for each path. */
  readonly gathers: boolean;
  readonly step: Node;
  /** The fields of derived mappers bring their closure along, as nodes do, for the flags below. */
  readonly link?: (field: ReadField, resolve: Resolve) => FieldRun;
  /** The input is the writer's own: a value sent is `forbidden` unless this holds, and none is fine. */
  readonly mayWrite?: Predicate;
  /** The field is absent unless something was sent for it, and a `null` parent counts as `null`. */
  readonly isPatch?: boolean;
  /** The field is absent where it would be an object with no keys. */
  readonly dropsEmpty?: boolean;
}

export interface ComputedField extends BaseField {
  readonly kind: 'computed';
  readonly compute: (mapped: unknown, source: unknown, context: unknown) => unknown;
  readonly makeDefault?: MakeDefault;
}
