import { isPlainKey, readKey } from '../engine/property';
import { linkItem, requireAt } from '../engine/read';
import type { Path } from '../plan/path';
import { js, literal, type Code } from './code';
import { defineList } from './list';
import type { Unit } from './unit';

/** Statements that replace the variable `value` with what it has at `path`, as `linkPath` does. */
export function emitPath(unit: Unit, { keys, items }: Path, value: Code, isObject = false): Code {
  const ref = (constant: unknown): Code => unit.script.constant(constant);
  const reads = keys.map((key, index) => {
    if (!isPlainKey(key)) return js`${value} = ${ref(readKey)}(${value}, ${literal(key)});`;
    const member = js`${value}[${literal(key)}]`;
    return isObject && !index
      ? js`${value} = ${member};`
      : js`${value} = typeof ${value} === 'object' && ${value} !== null ? ${member} : undefined;`;
  });
  if (!items) return js`${reads}`;

  const code = js`${emitPath(unit, items, js`item`)}
    if (item == null) item = ${ref(requireAt)}(item, state, ${ref(items)});`;
  const readItems = defineList(unit, { code, link: () => linkItem(items), takesMissing: true });
  return js`${reads} ${value} = ${value} == null ? undefined : ${readItems}(${value}, state);`;
}
