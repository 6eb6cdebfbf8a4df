import { isConditional } from '../../plan/questions/fields';
import { withoutDocs } from '../../plan/docs';
import type { Field, ReadField } from '../../plan/fields';
import type { Node, ObjectNode } from '../../plan/nodes';
import { callNode } from '../../steps/combinators/call/call';
import { modelFields } from '../../steps/combinators/either/could-return';
import { refinedObjectNode } from '../../steps/object/refined/node';
import { written } from '../../steps/object/written-field';

/** Returns the step that reads a step's result, `null` and absence included. */
export type ReadPlace = (step: Node, isOptional?: boolean) => Node;

function readField(field: Field, { options }: ObjectNode, readPlace: ReadPlace): ReadField {
  const { key } = field;
  const isPatch = field.kind === 'read' && field.isPatch;
  // The option `absent` would write a key for a hidden field, which the model does not have.
  const staysHidden = isConditional(field) && (options.absent ?? 'omit') !== 'omit';
  const step = readPlace(
    field.step ?? callNode(() => undefined),
    isConditional(field) && !isPatch && !staysHidden,
  );
  const reading: ReadField = { kind: 'read', key, paths: [{ keys: [key] }], gathers: false, step };
  if (isPatch) return written(reading, { isPatch });
  return staysHidden ? written(reading, { mayWrite: () => true }) : reading;
}

/** Reads each key of the model. Options that describe the source are dropped. */
export function readObject(node: ObjectNode, readPlace: ReadPlace): Node {
  const shown = modelFields(node);
  const {
    absent,
    into,
    docs,
    droppedFields = [],
    parsedWith: { convert, redact } = {},
  } = node.options;
  // A check cannot run again on a value that was withheld, or that `compute` has since replaced.
  const checks = node.checks?.filter(({ values }) =>
    values.every(({ key, rewrites }) => {
      const fields = node.fields.filter((field) => field.key === key);
      return (fields[rewrites] ?? fields.at(-1)) === shown.get(key);
    }),
  );
  const removed = [...node.fields, ...droppedFields]
    .map(({ key }) => key)
    .filter((key) => !shown.has(key));
  return refinedObjectNode(
    [...shown.values()].map((field) => readField(field, node, readPlace)),
    { absent, into, docs: withoutDocs(docs, removed), parsedWith: { absent, convert, redact } },
    checks,
  );
}
