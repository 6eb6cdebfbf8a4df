import type { CheckOptions, FieldsCheck, ObjectNode } from '../../plan/nodes';
import { optionsAt } from '../../steps/combinators/check/check';
import { refinedObjectNode } from '../../steps/object/refined/node';
import type {
  AnyMapper,
  MapperContext,
  KeyOf,
  ModelOf,
  Uninferred,
} from '../../types/derived/fields';
import type { Flat } from '../../types/output';
import { derive } from '../derive';
import { changeObject, knownKeys } from './derive-object';

export interface CheckFieldsOptions<Key = string> extends CheckOptions {
  readonly message: string;
  /** The checked key to report the issue at. By default it is reported at the object. */
  readonly at?: Key;
}

function parseCheck(
  node: ObjectNode,
  keys: unknown,
  predicate: unknown,
  options: Partial<CheckFieldsOptions<unknown>> = {},
): FieldsCheck {
  const named = knownKeys('checkFields', node, keys);
  const { message, reason, params } = options;
  const at = options.at === undefined ? undefined : String(options.at);
  if (!named.size) throw new TypeError('checkFields needs at least one key');
  if (typeof predicate !== 'function') throw new TypeError('checkFields needs a function');
  if (typeof message !== 'string') throw new TypeError('checkFields needs the option message');
  if (at !== undefined && !named.has(at)) {
    throw new TypeError('checkFields: the option at must be one of the checked keys');
  }
  return {
    ...optionsAt([], { reason, params }),
    values: [...named].map((key) => ({
      key,
      rewrites: node.fields.filter((field) => field.key === key).length - 1,
    })),
    predicate: predicate as FieldsCheck['predicate'],
    message,
    at,
  };
}

/**
 * The same mapper with a condition on several fields. The predicate gets those fields, and runs
 * whenever they mapped, even if others did not.
 *
 * @example
 * const toStay = checkFields(toDates, ['from', 'to'], ({ from, to }) => from < to, {
 *   at: 'to',
 *   message: 'must be after the arrival',
 * });
 */
export function checkFields<
  Base extends AnyMapper = Uninferred,
  const Key extends KeyOf<Base> = never,
>(
  mapper: Base,
  keys: readonly Key[],
  predicate: NoInfer<
    (model: Flat<Pick<ModelOf<Base>, Key>>, context: MapperContext<Base>) => boolean
  >,
  options: CheckFieldsOptions<NoInfer<Key>>,
): Base {
  return derive(mapper, (plan) =>
    changeObject('checkFields', plan, (node) =>
      refinedObjectNode(node.fields, node.options, [
        ...(node.checks ?? []),
        parseCheck(node, keys, predicate, options),
      ]),
    ),
  ) as never;
}
