import { parsePlan } from '../parse/parse';
import type { ConvertNode } from '../plan/converters';
import type { Field } from '../plan/fields';
import { isWrapper, type Node, type ObjectNode } from '../plan/nodes';
import type { AnyStep } from '../types/rule';

/**
 * Where a part of a mapper's result comes from.
 * @tier adapter
 */
export interface FieldOrigin {
  /** The keys that lead to it in the source. */
  readonly path: readonly string[];
  /** Why it is not simply one converted value of the source, as in `is under visibleIf`. */
  readonly obstacle?: string;
  /** It, or an object around it, may be `null` or absent. */
  readonly isNullable: boolean;
  /** The converters that it goes through, in order. */
  readonly converters: readonly { readonly name: string; readonly options: object }[];
  /** The option `name` of its mapper. */
  readonly name?: string;
  /** Set if a template makes it. Call `fields` only as deep as needed: a mapper may recur. */
  readonly template?: {
    readonly options: object;
    readonly fields: () => ReadonlyMap<string, FieldOrigin>;
  };
  /** It is behind `lazy`, whose target may not exist yet. This resolves it. */
  readonly resolve?: () => FieldOrigin;
}

const BY_FUNCTION = 'is made by a function';
const IN_LIST = 'is a list or a dictionary, or is in one';
const HAS_DEFAULT = 'has a default or a fallback, which stands for other values of the source';

/** The first obstacle is kept, so that a guard is named whatever is under it. */
function blocked(origin: FieldOrigin, obstacle: string): FieldOrigin {
  return { ...origin, obstacle: origin.obstacle ?? obstacle };
}

function converted(origin: FieldOrigin, { name, options, makeFallback }: ConvertNode): FieldOrigin {
  if (makeFallback) return blocked(origin, HAS_DEFAULT);
  return { ...origin, converters: [...origin.converters, { name, options }] };
}

/** Whether the class of `into` decides what JSON shows for a key. */
function isRewritten({ options: { into } }: ObjectNode, key: string): boolean {
  return !!into && ('toJSON' in into.prototype || key in into.prototype);
}

function fieldOrigin(field: Field, node: ObjectNode, above: FieldOrigin): FieldOrigin {
  if (field.isVisible) return blocked(above, 'is under visibleIf');
  if (field.kind === 'computed') return blocked(above, 'is computed');
  if (isRewritten(node, field.key)) return blocked(above, 'goes through a method of its class');
  const [path, another] = field.paths;
  if (!path || field.readsContext) return blocked(above, 'is not read from the source');
  if (another || field.gathers) return blocked(above, 'is read from several paths');
  const { keys, items } = path;
  if (items || !keys.every((key) => typeof key === 'string')) return blocked(above, IN_LIST);
  return follow(field.step, { ...above, path: [...above.path, ...keys] });
}

function withTemplate(origin: FieldOrigin, node: ObjectNode): FieldOrigin {
  if (node.reshape) return blocked(origin, IN_LIST);
  if (origin.converters.length) return blocked(origin, 'is inside a converted value');
  const { path, isNullable } = origin;
  const above: FieldOrigin = { path, isNullable, converters: [] };
  // A later field with the same key is from `compute`, and replaces the earlier one.
  const fields = (): Map<string, FieldOrigin> =>
    new Map(
      node.fields
        .filter((field) => !field.isWithheld)
        .map((field) => [field.key, fieldOrigin(field, node, above)]),
    );
  return { ...origin, template: { options: node.options.parsedWith ?? {}, fields } };
}

function follow(node: Node, origin: FieldOrigin): FieldOrigin {
  if (origin.obstacle || node.kind === 'check' || node.kind === 'copy') return origin;
  if (origin.template || origin.resolve) return blocked(origin, 'is mapped a second time');
  if (node.kind === 'named') return { ...follow(node.step, origin), name: node.name };
  if (isWrapper(node)) return follow(node.step, origin);
  switch (node.kind) {
    case 'object':
      return withTemplate(origin, node);
    case 'convert':
      return converted(origin, node);
    case 'pipe':
      return node.steps.reduce((before, step) => follow(step, before), origin);
    case 'presence':
      return node.makeDefault
        ? blocked(origin, HAS_DEFAULT)
        : follow(node.step, { ...origin, isNullable: true });
    case 'fallback':
      return blocked(origin, HAS_DEFAULT);
    case 'lazy':
      return { ...origin, resolve: () => follow(node.target(), origin) };
    case 'each':
    case 'otherKeys':
    case 'record':
    case 'tuple':
      return blocked(origin, IN_LIST);
    case 'either':
    case 'variant':
    case 'when':
      return blocked(origin, 'is a union, or is in one');
    case 'load':
      return blocked(origin, 'is made by a loader');
    case 'call':
    case 'schema':
      return blocked(origin, BY_FUNCTION);
  }
}

/**
 * Describes where each field of a result comes from, for code that turns a condition on the result
 * into one on the source. Nothing below an `obstacle` can be relied on.
 *
 * @tier adapter
 * @example
 * fieldOrigins(mapper({ city: ['address.town', string] })).template?.fields().get('city')?.path;
 * // ['address', 'town']
 */
export function fieldOrigins(step: AnyStep): FieldOrigin {
  return follow(parsePlan(step), { path: [], isNullable: false, converters: [] });
}
