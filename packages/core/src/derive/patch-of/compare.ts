import { checkedStep } from '../../plan/questions/checks';
import { isWrapper, type Node, type OtherKeysNode, type RecordNode } from '../../plan/nodes';
import { stepsOf } from '../../plan/rewrite';
import { fail } from '../../engines/closures/fail';
import { isObject, readKey, readKeys } from '../../engines/closures/property';
import { couldReturn } from '../../steps/combinators/either/could-return';
import { isMadeBy } from '../../steps/converters/convert/inverse';
import { isExcluded } from '../../steps/rules/other-keys/excluded';
import { byModelTag } from '../output-of/model-tag';
import { isSameModel } from '../output-of/same-model';
import { mergeOf, REMOVE, type Change } from './change';
import { objectChange, underKey } from './object';
import { writeWhole, type Edit } from './write-whole';

const hasKeys = (value: unknown): boolean => isObject(value) && !Array.isArray(value);

function entriesChange(node: RecordNode, edit: Edit, others?: OtherKeysNode): Change {
  const entryChange = (key: string, entry: Edit): Change => {
    const { before, after, state } = entry;
    if (others && isExcluded(others, key) && !isSameModel(before, after)) {
      fail(state, 'forbidden', 'this key is declared, so it cannot be written as another key');
      return undefined;
    }
    if (after === undefined) return before === undefined ? undefined : REMOVE;
    const change = compare(node.step, entry);
    // A missing entry gets no default, so the inverse of the record finds what to write for one.
    if (change !== REMOVE && (change !== undefined || before !== undefined)) return change;
    const whole = writeWhole(node, { ...entry, before: {}, after: { [key]: after } });
    return readKey(whole, key);
  };
  const keys = Object.keys({ ...(edit.before as object), ...(edit.after as object) });
  return mergeOf(keys.map((key) => [key, underKey(edit, key, (entry) => entryChange(key, entry))]));
}

/** The branch of a union that made a model, if only one could have. */
function branchOf(node: Node, model: unknown, context: unknown): Node | undefined {
  const tagged = node.kind === 'variant' && byModelTag(node);
  if (tagged)
    return tagged.cases.get(String(readKeys(model, tagged.path.keys))) ?? tagged.otherwise;
  const branches = stepsOf(node).filter((branch) => couldReturn(branch, model, context));
  return branches.length === 1 ? branches[0] : undefined;
}

/** The change to the source of `node`. Objects are compared key by key, so only changed rules are undone. */
export function compare(node: Node, edit: Edit): Change {
  const { before, after, state } = edit;
  if (before === after) return undefined;
  if (node.kind === 'otherKeys' && [before, after].every((one) => one == null || hasKeys(one)))
    return entriesChange(node.step as RecordNode, edit, node);
  if (node.kind === 'presence' && node.step.kind === 'otherKeys') return compare(node.step, edit);
  if (!hasKeys(before) || !hasKeys(after) || node.kind === 'codec') return writeWhole(node, edit);

  if (node.kind === 'bound')
    return compare(node.step, { ...edit, state: { ...state, context: node.context } });
  if (node.kind === 'redacted')
    return compare(node.step, { ...edit, state: { ...state, redact: true } });
  if (isWrapper(node)) return compare(node.step, edit);

  let inner: Node | undefined;
  switch (node.kind) {
    case 'object':
      return node.reshape ? writeWhole(node, edit) : objectChange(node, edit, compare);
    case 'record':
      return entriesChange(node, edit);
    case 'presence':
    case 'fallback':
      // The source of a default has no object that the changed keys could be merged into.
      if (isMadeBy(node.makeDefault, before)) return writeWhole(node, edit, true);
      inner = node.step;
      break;
    case 'lazy':
      inner = node.target();
      break;
    case 'pipe': {
      const last = node.steps.at(-1)!;
      const isTrimmed = last.kind === 'call' && node.steps.length === 2;
      inner = checkedStep(node) ?? (isTrimmed ? last.shapedLike : undefined);
      break;
    }
    case 'either':
    case 'variant':
    case 'when':
      inner = branchOf(node, before, state.context);
      if (inner !== branchOf(node, after, state.context)) inner = undefined;
      break;
    case 'call':
    case 'check':
    case 'convert':
    case 'copy':
    case 'each':
    case 'load':
    case 'otherKeys':
    case 'schema':
    case 'tuple':
  }
  return inner ? compare(inner, edit) : writeWhole(node, edit);
}
