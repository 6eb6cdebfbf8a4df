import { boolean, mapper, type MapperOptions } from '@remold/core';
import { childrenOf, type Schema } from '../spec/model';
import { fieldsOf, type Field } from './names';

export type SourceCase = MapperOptions['sourceCase'];

const CASES = [undefined, 'snake', 'pascal', 'kebab', 'constant'] as const;
const answers = new Map<string, boolean>();

/** Whether a rule without a path would find the field's key. Runs the core, so the two agree. */
export function findsKey({ name, key }: Field, sourceCase: SourceCase): boolean {
  if (!sourceCase) return name === key;
  const question = JSON.stringify([name, key, sourceCase]);
  const answer =
    answers.get(question) ?? mapper({ [name]: boolean }, { sourceCase }).safe({ [key]: true }).ok;
  answers.set(question, answer);
  return answer;
}

function fieldsWithin(schema: Schema): Field[] {
  const own = schema.kind === 'object' ? fieldsOf(schema.properties) : [];
  return [...own, ...childrenOf(schema).flatMap(fieldsWithin)];
}

/** The `sourceCase` under which the fewest rules need a path. */
export function chooseSourceCase(schema: Schema): SourceCase {
  const fields = fieldsWithin(schema);
  let best: SourceCase;
  let fewest = Infinity;
  for (const sourceCase of CASES) {
    const paths = fields.filter((field) => !findsKey(field, sourceCase)).length;
    if (paths < fewest) [best, fewest] = [sourceCase, paths];
    if (!fewest) break;
  }
  return best;
}
