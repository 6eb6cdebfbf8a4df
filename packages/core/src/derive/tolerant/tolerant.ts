import { ownerOf } from '../../mapper/methods';
import type { MapperLike, ContextOf, TolerantOptions } from '../../types/tolerant';
import { derive } from '../derive';
import { tolerantNode } from './node';

/**
 * A mapper of the same type that goes on where that type allows: it keeps a value that only breaks a
 * limit, or else uses a default or `null`, omits an optional field, or drops an item of a list. Each
 * issue goes to `onIssue` once.
 *
 * The number of reports is not limited, but a value that is replaced, omitted or dropped reports at
 * most 100 issues. A union branch that lost reports nothing. A field that `narrow`, `pick` or `omit`
 * removed is still reported if a computed field needs it. The input schema is unchanged.
 *
 * @example
 * const toPage = tolerant(mapper({ items: each(toBook) }), {
 *   onIssue: ({ issue, action }) => console.warn(action, issue.message),
 * });
 */
export function tolerant<Given extends MapperLike>(
  mapper: Given,
  options: TolerantOptions<ContextOf<Given>>,
): Given {
  const { onIssue } = { ...options } as TolerantOptions;
  if (typeof onIssue !== 'function')
    throw new TypeError('tolerant needs the option onIssue, so that no issue goes unreported');
  if (ownerOf(mapper)) throw new TypeError('Write tolerant(m, options).many, not tolerant(m.many)');
  return derive(mapper, (plan) => tolerantNode(plan, onIssue)) as unknown as Given;
}
