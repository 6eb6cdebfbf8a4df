import type { Node } from '../../../plan/nodes';
import type { Path } from '../../../plan/path';
import { isPlainKey, readKey } from '../../closures/property';
import { linkItem, requireAt } from '../../closures/read';
import { js, literal, type Code } from './code';
import { defineList } from './list';
import { emitNeedsCare, emitSettled, settlesItself } from './source';
import { emitAssign, emitRun, type CompilationUnit, type EmitTarget } from './unit';

interface Parent {
  readonly name: Code;
  /** The value is known to be an object for which `needsCare` is false. */
  readonly isObject?: boolean;
}

function defineItems(unit: CompilationUnit, items: Path): Code {
  const { script } = unit;
  const emitItem = (target: EmitTarget): Code => {
    const require = js`${script.constant(requireAt)}(${target.value}, state, ${script.constant(items)})`;
    return js`${items.keys.length ? emitSettled(script, target.value) : js``}
      ${emitPath(unit, items, { name: target.value }, target)}
      if (${target.value} == null) { ${emitAssign(script, target, require)} }`;
  };
  return defineList(unit, emitItem, () => linkItem(items));
}

/** Generates the equivalent of `linkPath`. `step` is the step that will receive the value. */
export function emitPath(
  unit: CompilationUnit,
  { keys, items }: Path,
  parent: Parent,
  target: EmitTarget,
  step?: Node,
): Code {
  const { script } = unit;
  const { value } = target;
  const reads = keys.map((key, index) => {
    const { name, isObject }: Parent = index ? { name: value } : parent;
    const careful = js`${script.constant(readKey)}(${name}, ${literal(key)})`;
    const member = js`${name}[${literal(key)}]`;
    const direct = isObject
      ? member
      : js`typeof ${name} !== 'object' || ${name} === null ? undefined : ${emitNeedsCare(name)} ? ${careful} : ${member}`;
    return js`${value} = ${isPlainKey(key) ? direct : careful}; ${index < keys.length - 1 ? emitSettled(script, value) : js``}`;
  });
  const settle = items || (step && settlesItself(step)) ? js`` : emitSettled(script, value);
  const read = js`${keys.length ? reads : js`${value} = ${parent.name};`} ${settle}`;
  if (!items) return read;
  return js`${read}
    if (${value} == null) ${value} = undefined; else { ${emitRun(script, target, defineItems(unit, items))} }`;
}
