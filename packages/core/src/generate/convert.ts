import type { NumberNodeOptions } from '../converters/number';
import type { OneOfNodeOptions } from '../converters/one-of';
import type { ConvertNode } from '../plan/nodes';
import { js, type Code, type Script } from './code';
import { emitRun, type Site } from './unit';

const MAX_MEMBERS_COMPARED = 8;

/** An expression that is true only for a value that the converter would give back as it is. */
function isAsWanted(script: Script, { name, options }: ConvertNode, value: Code): Code {
  switch (name) {
    case 'string':
      return js`typeof ${value} === 'string'`;
    case 'boolean':
      return js`typeof ${value} === 'boolean'`;
    case 'number':
    case 'integer': {
      const { min, max } = options as NumberNodeOptions;
      const isValid = script.constant(name === 'integer' ? Number.isSafeInteger : Number.isFinite);
      const above = min === undefined ? js`` : js` && ${value} >= ${script.constant(min)}`;
      const below = max === undefined ? js`` : js` && ${value} <= ${script.constant(max)}`;
      return js`${isValid}(${value})${above}${below}`;
    }
    case 'oneOf': {
      const members = (options as OneOfNodeOptions).members.slice(0, MAX_MEMBERS_COMPARED);
      return js`${members.map((member) => js`${value} === ${script.constant(member)} ||`)} false`;
    }
    default:
      return js`false`;
  }
}

export function emitConvert(script: Script, node: ConvertNode, site: Site): Code {
  const run = emitRun(script, site, script.constant(node.convert));
  return js`if (!(${isAsWanted(script, node, site.value)})) { ${run} }`;
}
