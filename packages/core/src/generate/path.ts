import { isPlainKey, readKey } from '../engine/property';
import { linkItem, requireAt } from '../engine/read';
import type { Path } from '../plan/path';
import { js, literal, type Code } from './code';
import { defineList } from './list';
import { emitAssign, emitRun, type Site, type Unit } from './unit';

interface Parent {
  readonly name: Code;
  readonly isObject?: boolean;
}

function defineItems(unit: Unit, items: Path): Code {
  const { script } = unit;
  const emitItem = (site: Site): Code => {
    const require = js`${script.constant(requireAt)}(${site.value}, state, ${script.constant(items)})`;
    return js`${emitPath(unit, items, { name: site.value }, site)}
      if (${site.value} == null) { ${emitAssign(script, site, require)} }`;
  };
  return defineList(unit, emitItem, () => linkItem(items));
}

/** Reads what `parent` has at `path`, as `linkPath` does. */
export function emitPath(unit: Unit, { keys, items }: Path, parent: Parent, site: Site): Code {
  const { script } = unit;
  const { value } = site;
  const reads = keys.map((key, index) => {
    const { name, isObject }: Parent = index ? { name: value } : parent;
    if (!isPlainKey(key))
      return js`${value} = ${script.constant(readKey)}(${name}, ${literal(key)});`;
    const member = js`${name}[${literal(key)}]`;
    return isObject
      ? js`${value} = ${member};`
      : js`${value} = typeof ${name} === 'object' && ${name} !== null ? ${member} : undefined;`;
  });
  const read = keys.length ? js`${reads}` : js`${value} = ${parent.name};`;
  if (!items) return read;
  return js`${read}
    if (${value} == null) ${value} = undefined; else { ${emitRun(script, site, defineItems(unit, items))} }`;
}
