import type { ConvertNode } from '../../plan/converters';
import { FAILED, isFailed, type Run } from '../../plan/run';
import { parsePlan } from '../../parse/parse';
import { convertNode } from '../../steps/converters/convert/convert';
import { date } from '../../steps/converters/date/date';
import { dateOnly } from '../../steps/converters/date/date-only';
import { createNumber } from '../../steps/converters/number/number';
import { string } from '../../steps/converters/string/string';
import { asExpected, carry, takeReports } from './carrier';
import { recover, replacementOf } from './recovery';
import { unlimitedOptions } from './views';

/** The same converter without the limits that a kept value may break, if it has any. */
function unlimitedConverter(node: ConvertNode): object | undefined {
  const { name } = node;
  if (name === 'email') return string.strict;
  const options: object | undefined = unlimitedOptions(node);
  if (!options) return undefined;
  if (name === 'number' || name === 'integer') return createNumber(name, options);
  return (name === 'string' ? string : name === 'date' ? date : dateOnly).with(options);
}

function keeping(convert: Run, convertUnlimited: Run): Run {
  const keep: Run = (value, state) => {
    const mark = state.findings.length;
    const kept = convertUnlimited(value, state);
    state.findings.length = mark;
    return kept;
  };
  return (value, state) => {
    const mark = state.findings.length;
    const result = convert(value, state);
    if (!isFailed(result) || state.findings.length === mark) return result;
    const kept = keep(value, state);
    return kept === FAILED ? FAILED : carry(state, kept, takeReports(state, mark, 'kept'));
  };
}

function reportingFallback(node: ConvertNode, convert: Run, mayReplace: boolean): Run {
  const replacement = replacementOf(node);
  return (value, state) => {
    const mark = state.findings.length;
    const result = convert(value, state);
    if (!isFailed(result)) return result;
    // The plain converter uses its fallback only for a value of the right type.
    const isExpected = state.findings[mark]?.code !== 'invalid_type';
    const recovered = (isExpected || mayReplace) && recover(state, mark, replacement);
    if (!recovered) return FAILED;
    const { reports } = recovered;
    return carry(state, recovered.value, isExpected ? asExpected(reports) : reports);
  };
}

/** The options stay as they are, so generated code keeps its fast test. */
export function tolerantConverter(node: ConvertNode, mayReplace: boolean): ConvertNode {
  if (node.convertWithoutFallback)
    return convertNode(node, reportingFallback(node, node.convertWithoutFallback, mayReplace));
  const unlimited = unlimitedConverter(node);
  if (!unlimited) return node;
  return convertNode(node, keeping(node.convert, (parsePlan(unlimited) as ConvertNode).convert));
}
