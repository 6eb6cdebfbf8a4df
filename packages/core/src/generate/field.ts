import { failReading, linkField, visibility } from '../engine/field';
import type { Field } from '../plan/nodes';
import { js, type Code } from './code';
import { emitPath } from './path';
import { emitRequired } from './required';
import { emitAssign, type Site, type Unit } from './unit';

/** Gives what `linkField` gives for `input`. `isObject` says that it was checked to be one. */
export function emitField(unit: Unit, field: Field, site: Site, isObject: boolean): Code {
  const { script } = unit;
  const ref = (constant: unknown): Code => script.constant(constant);
  if (field.kind === 'computed' || field.gathers || field.link) {
    return emitAssign(
      script,
      site,
      js`${ref(linkField(field, unit.resolve))}(input, state, result)`,
    );
  }

  const path = field.paths[0]!;
  const onFail = path.items ? js`${ref(failReading)}(state, ${ref(field)}); ${site.onFail}` : js``;
  const read = js`${emitPath(unit, path, { name: js`input`, isObject }, { ...site, onFail })}
    ${emitRequired(unit, field.step, site)}`;
  if (!field.isVisible) return read;
  return js`${emitAssign(script, site, js`${ref(visibility)}(${ref(field.isVisible)}, input, state)`)}
    if (${site.value} === true) { ${read} }`;
}
