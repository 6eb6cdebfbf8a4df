import type { Field } from '../../../plan/fields';
import type { Node } from '../../../plan/nodes';
import type { Path } from '../../../plan/path';
import { unwrapped } from '../../../plan/questions/checks';
import { createState } from '../../../plan/run';

/** A case key such as `'1'` or `'true'` also matches a value that is not text. */
const matchesOnlyText = (tag: string): boolean =>
  !/^(true|false|-?\d+)$/.test(tag) && String(Number(tag)) !== tag;

function readsOnly(field: Field, { keys }: Path): Node | undefined {
  if (field.kind !== 'read' || field.gathers || field.link) return undefined;
  const [path] = field.paths;
  const isSamePath =
    path?.keys.length === keys.length && path.keys.every((key, depth) => key === keys[depth]);
  return isSamePath && !path.items ? unwrapped(field.step) : undefined;
}

/** The result of a step for the tag, if that is known without running a user's function. */
function resultFor(tag: string, step: Node | undefined): unknown {
  if (step?.kind === 'copy') return tag;
  if (step?.kind !== 'convert' || !['string', 'oneOf', 'lookup'].includes(step.name))
    return undefined;
  return (step.convertWithoutFallback ?? step.convert)(tag, createState());
}

/** The text in each field of a case's result that is made from the discriminator at `path`. */
export function knownTags(path: Path, tag: string, step: Node): Record<string, string> | undefined {
  const node = unwrapped(step);
  if (node.kind !== 'object' || !matchesOnlyText(tag)) return undefined;
  // `compute` may overwrite a key, so the last field for each key wins.
  const known = [...new Map(node.fields.map((field) => [field.key, field]))]
    .map(([key, field]) => [key, resultFor(tag, readsOnly(field, path))])
    .filter(([, result]) => typeof result === 'string');
  return known.length ? Object.fromEntries(known) : undefined;
}
