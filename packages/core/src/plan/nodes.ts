import type { IssueParams, IssueReason } from '../errors/issue';
import type { Docs } from '../types/docs';
import type { MapperOptions } from '../types/options';
import type { StandardProps } from '../types/standard-schema';
import type { ConvertNode } from './converters';
import type { Field } from './fields';
import type { Path } from './path';
import type { FieldRun, Run } from './run';
import type { Fit } from './trials';
import type { AsyncNode, Concurrency, Loader } from './async';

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
  | LoadNode
  | ObjectNode
  | OtherKeysNode
  | PipeNode
  | PresenceNode
  | RecordNode
  | SchemaNode
  | TupleNode
  | VariantNode
  | WhenNode
  | WrapperNode;

export type Kind = Node['kind'];

export type NodeOf<Wanted extends Kind> = Extract<Node, { readonly kind: Wanted }>;

/** Returns the function that runs a node. Each engine has its own. */
export type Resolve = (node: Node) => Run;

export interface BaseNode {
  /** Builds the node's closure. It lives on the node so that unused kinds are tree-shaken. */
  link(node: this, resolve: Resolve): Run;
  /** The node is run even for a missing value. Otherwise its parent reports `missing`. */
  readonly acceptsMissing?: boolean;
  /** Blank text is never valid here, so `optional`, `nullable` and `withDefault` treat it as `null`. */
  readonly blankIsNull?: boolean;
  /** The keys of its input that the node reads. Not set when it may read any. */
  readonly keysRead?: readonly string[];
}

export interface CopyNode extends BaseNode {
  readonly kind: 'copy';
}

export interface CallNode extends BaseNode {
  readonly kind: 'call';
  readonly call: (value: unknown, context: unknown) => unknown;
  /** From `narrow`: a step whose result has the same shape. It is for tools to read, and is never run. */
  readonly shapedLike?: Node;
  /** From `many`: the function only checks that its input is a list, and passes the items on. */
  readonly onlyLists?: boolean;
}

export interface CheckOptions {
  /** The `reason` of the issue. Without it, `'check'`. */
  readonly reason?: IssueReason;
  /** The `params` of the issue. */
  readonly params?: IssueParams;
}

export interface CheckNode extends BaseNode, CheckOptions {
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
  /** Set where `narrow` maps a template whole and trims the result. Applies `change` to the selected fields. */
  changeObject?(change: (node: ObjectNode) => ObjectNode): Node;
}

/** Creates a fresh default. If `isConstant`, it runs no user code and is safe to call at any time. */
export type MakeDefault = (() => unknown) & { readonly isConstant?: boolean };

/** The combined effect of `optional`, `nullable`, `withDefault`, `?` and `missing: 'omit'`. */
export interface Presence {
  readonly omitsMissing?: boolean;
  readonly omitsNull?: boolean;
  readonly keepsNull?: boolean;
  /** From the strict forms: reports `null`. It lives on the node for tree-shaking. */
  readonly refuseNull?: Run;
  readonly makeDefault?: MakeDefault;
}

export interface PresenceNode extends BaseNode, Presence {
  readonly kind: 'presence';
  /** Narrows which text `blankIsNull` applies to. */
  readonly countsAsBlank?: (value: unknown) => boolean;
  readonly step: Node;
}

export interface EachOptions {
  /** The fewest items allowed. */
  readonly min?: number;
  /** The most items allowed. A longer list is refused before any item is mapped. */
  readonly max?: number;
  /** No two mapped items may have the same value. */
  readonly unique?: boolean;
}

export interface EachNode extends BaseNode {
  readonly kind: 'each';
  readonly limits?: EachOptions;
  readonly step: Node;
}

export interface RecordNode extends BaseNode {
  readonly kind: 'record';
  readonly step: Node;
}

export interface TupleNode extends BaseNode {
  readonly kind: 'tuple';
  /** One for each position. */
  readonly steps: readonly Node[];
  readonly min: number;
  /** The step for any further items. Without it, they are not allowed. */
  readonly rest?: Node;
}

/** Passes the undeclared keys of its input to `step`. Its functions live on the node for tree-shaking. */
export interface OtherKeysNode extends BaseNode {
  readonly kind: 'otherKeys';
  /** A `record` node. */
  readonly step: Node;
  /** The keys to exclude. Until `exclude` has run, only those of the option `except`. */
  readonly except: readonly string[];
  /** Another rule guards every key of the input. */
  readonly exceptsAll?: boolean;
  /** From `reverse`: the input is the record itself, and a declared key in it is an issue. */
  readonly refusesDeclared?: boolean;
  /** Completes `except` throughout a plan. The nodes that it returns no longer have this function. */
  readonly exclude?: (plan: Node) => Node;
  /** The undeclared entries of a source, or `undefined` if it is no dictionary. */
  readonly othersIn: (node: OtherKeysNode, source: unknown) => object | undefined;
}

export interface FallbackNode extends BaseNode {
  readonly kind: 'fallback';
  readonly step: Node;
  readonly makeDefault: MakeDefault;
}

/** A node that passes its input to one step and returns the result. Most tools treat it as that step. */
export type WrapperNode =
  AnnotatedNode | AwaitedNode | BoundNode | CodecNode | NamedNode | RedactedNode;

interface BaseWrapper extends BaseNode {
  readonly isWrapper: true;
  readonly step: Node;
}

/** From `annotate`: keywords for the step's JSON Schema. */
export interface AnnotatedNode extends BaseWrapper {
  readonly kind: 'annotated';
  readonly annotations: Readonly<Record<string, unknown>>;
  /** From `narrow`: `link` adds behaviour, so engines must not skip this node. Tools may still ignore it. */
  readonly isHook?: true;
}

/** From `awaited`: the step's input, and the result of its function, may be promises. */
export interface AwaitedNode extends BaseWrapper, AsyncNode {
  readonly kind: 'awaited';
  readonly concurrency: Concurrency;
}

/** From `withContext`: the step runs with this context in place of the caller's. */
export interface BoundNode extends BaseWrapper {
  readonly kind: 'bound';
  readonly context: unknown;
}

/** From `codec`: `encode` undoes the step. */
export interface CodecNode extends BaseWrapper {
  readonly kind: 'codec';
  readonly encode: Node;
}

/** From the option `name`: schemas refer to the step by this name. */
interface NamedNode extends BaseWrapper {
  readonly kind: 'named';
  readonly name: string;
  /** From `partial`: the name as it was written, without `Patch`. */
  readonly patchOf?: string;
}

/** From the option `redact`: the step's issues quote no value. */
export interface RedactedNode extends BaseWrapper {
  readonly kind: 'redacted';
}

export function isWrapper(node: Node): node is WrapperNode {
  return 'isWrapper' in node;
}

export interface EitherNode extends BaseNode {
  readonly kind: 'either';
  /** Without it, the first step that succeeds wins. */
  readonly fit?: Fit;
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
  /** The test compares the value with a constant, and so reads nothing inside it. */
  readonly onlyCompares?: boolean;
  readonly matched: Node;
  readonly otherwise: Node;
}

export interface LoadNode extends BaseNode, AsyncNode {
  readonly kind: 'load';
  readonly loader: Loader;
}

export interface LazyNode extends BaseNode {
  readonly kind: 'lazy';
  /** Returns the same node on every call. */
  readonly target: () => Node;
}

/** One field that a `checkFields` predicate receives. */
export interface CheckedValue {
  readonly key: string;
  /** How many times `compute` had replaced the key when the check was added. Later ones do not count. */
  readonly rewrites: number;
  /** From `partial`: in a patch `null` unsets this field, so the check sees it as absent. */
  readonly nullClears?: boolean;
}

/** From `checkFields`: a condition on several fields of one object. */
export interface FieldsCheck extends CheckOptions {
  readonly values: readonly CheckedValue[];
  readonly predicate: (model: object, context: unknown) => unknown;
  readonly message: string;
  /** The key that the issue is placed under. Without it, the object itself. */
  readonly at?: string;
  /** From `partial`: either all of the fields are sent, or none. */
  readonly isPatch?: boolean;
}

export interface ObjectNode extends BaseNode {
  readonly kind: 'object';
  /** In template order. */
  readonly fields: readonly Field[];
  readonly checks?: readonly FieldsCheck[];
  readonly accepts: 'objects' | 'lists' | 'anything';
  readonly options: ObjectOptions;
  /** From `reverse`: the fields are the items of a list, or the field `''` is spread among the rest. */
  readonly reshape?: 'list' | 'spread';
  /** The wrapper that `link` puts around each field to handle its failure. Generated code uses it after an issue. */
  readonly aroundField?: (run: FieldRun) => FieldRun;
  /** From `tolerant`: how `link` builds the result. Generated code uses it after an issue. */
  readonly assembleAfterIssue?: (
    node: ObjectNode,
    runOf: (field: Field) => FieldRun,
    checkKeys?: Run,
  ) => Run;
}

export interface ObjectOptions {
  readonly absent?: 'omit' | 'undefined' | 'null';
  readonly unknownKeys?: 'ignore' | 'error' | ((keys: string[]) => void);
  readonly into?: new () => object;
  /** What schemas say about the fields, by key. */
  readonly docs?: Docs;
  /** The options that the template was parsed with. `extend` parses further rules with them. */
  readonly parsedWith?: MapperOptions;
  /** Keys that count as read though no rule here reads them, such as a discriminator. */
  readonly knownKeys?: readonly string[];
  /** Fields removed by `omit`, `extend` and the like. `otherKeys` must not bring their keys back. */
  readonly droppedFields?: readonly Field[];
}
