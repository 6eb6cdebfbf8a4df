import { isTemplate, parseRule } from '../../parse/parse';
import type { Field } from '../../plan/fields';
import { withDropped } from '../../steps/object/refined/keep-fields';
import { refinedObjectNode } from '../../steps/object/refined/node';
import { checkNeeds } from '../../parse/parts/declared-needs';
import { malformed } from '../../parse/parts/scope';
import type { ExtendFunction } from '../../types/derived/extended';
import type { DeriveOptions } from '../../types/derived/fields';
import { deriveShape } from './derive-object';

function isGuarded(field: Field): boolean {
  return !!(field.isVisible ?? (field.kind === 'read' && field.mayWrite));
}

/** A new rule must not show by accident what a guard hid, or what `compute` masked. */
function checkReplacement(fields: readonly Field[], added: Field): void {
  const { key } = added;
  const replaced = fields.filter((field) => field.key === key && !field.isWithheld);
  if (replaced.length > 1) {
    malformed([key], 'compute replaces this field; omit it before you give it a new rule');
  }
  if (replaced.some(isGuarded) && !isGuarded(added)) {
    malformed([key], 'this field is guarded; guard the new rule too, or omit the field first');
  }
}

/** As in an object spread, a key that is there already keeps its place. */
function withFields(fields: readonly Field[], added: readonly Field[]): Field[] {
  for (const field of added) checkReplacement(fields, field);
  const byKey = new Map(added.map((field) => [field.key, field]));
  return [...new Set([...fields.map((field) => byKey.get(field.key) ?? field), ...added])];
}

/**
 * A mapper with more rules, which are read with the same options. A rule for an existing key
 * replaces the old one.
 *
 * @example
 * const toUserDetail = extend(toUser, { bio: optional(string), posts: each(toPost) });
 */
export const extend: ExtendFunction = (mapper: unknown, template: unknown, given?: DeriveOptions) =>
  deriveShape('extend', mapper, given, ({ fields, options, checks }) => {
    if (!isTemplate(template)) return malformed([], 'extend needs an object of rules');
    const added = Object.entries(template).map(([key, rule]) =>
      parseRule(key, rule, { at: [key], options: options.parsedWith ?? {} }),
    );
    const kept = withFields(fields, added);
    checkNeeds(kept, added, []);
    const replaced = fields.filter((field) => !kept.includes(field));
    return refinedObjectNode(kept, withDropped(options, replaced), checks);
  }) as never;
