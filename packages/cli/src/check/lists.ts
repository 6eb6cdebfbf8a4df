import type { Schema, SchemaOf } from '../spec/model';
import { EVERY, type CompareValue, type Comparison } from './comparison';
import type { Form } from './expected';

type List = SchemaOf<'array' | 'tuple'>;

/** Compares lengths only if one side is a tuple: reading `tags[0]` does not constrain the length. */
function lengthFindings(list: List, form: Form): Comparison['findings'] {
  if (!form.prefixItems || (list.kind === 'array' && form.items !== false)) return [];
  const isTuple = list.kind === 'tuple';
  const fewest = Math.max(isTuple ? list.minItems : 0, list.limits?.minItems ?? 0);
  const most = isTuple && !list.rest ? list.items.length : (list.limits?.maxItems ?? Infinity);
  const { minItems = 0, maxItems = Infinity } = form;
  const messages = [
    fewest < minItems && `the spec allows a list of ${fewest}, the mapper needs ${minItems} items`,
    most > maxItems && `the spec allows more items than the ${maxItems} that the mapper takes`,
  ];
  return messages.filter((text) => text !== false).map((message) => ({ kind: 'type', message }));
}

/** Compares tuple positions one by one, then the remaining items. */
export function compareList(list: List, form: Form, compareValue: CompareValue): Comparison {
  const [places, rest]: [Schema[], Schema | undefined] =
    list.kind === 'tuple' ? [list.items, list.rest] : [[], list.items];
  const steps = form.prefixItems ?? [];
  const restStep = typeof form.items === 'object' ? form.items : undefined;

  const comparison: Comparison = { findings: lengthFindings(list, form), inner: [] };
  for (let index = 0; index < Math.max(places.length, steps.length); index++) {
    const [schema, step] = [places[index] ?? rest, steps[index] ?? restStep];
    const key = index < steps.length ? index : EVERY;
    if (schema && step) comparison.inner.push([key, compareValue(schema, step)]);
    else if (step && index < steps.length) {
      const message = `the mapper reads item ${index}, which is not in the spec`;
      comparison.findings.push({ kind: 'not_in_spec', message });
    }
  }
  if (rest && restStep) comparison.inner.push([EVERY, compareValue(rest, restStep)]);
  return comparison;
}
