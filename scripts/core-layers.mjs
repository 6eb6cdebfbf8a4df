// The ESLint rule that keeps imports between the core's folders going one way, types included.
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCE = fileURLToPath(new URL('../packages/core/src', import.meta.url));

/** The steps that other steps are built from, lowest first. */
const BASIC_STEPS = [
  'converters/convert',
  'converters/choice',
  'converters/file',
  ...'branches wrapper copy call check presence pipe each record when'
    .split(' ')
    .map((name) => `combinators/${name}`),
  'object',
  'combinators/either',
  'converters/string',
];

/**
 * A part may import from the rows before its own, and parts in one row cannot import each other. A
 * file belongs to the part with the longest matching path, so an idea can have a low subfolder, which
 * steps are written with, and a high one, which lists the steps. `*` stands for each folder.
 */
const LAYERS = [
  ['errors'],
  ['types'],
  ['plan'],
  ['plan/questions'],
  ['engines/closures'],
  [
    'parse/parts',
    'engines/codegen/code',
    'engines/async/pending',
    'stringify/text',
    'contract/json-schema/parts',
  ],
  ...BASIC_STEPS.map((step) => [`steps/${step}`]),
  ['steps/*/*'],
  ['parse', 'engines/codegen', 'engines/async'],
  ['stringify/generate'],
  ['mapper'],
  // These two bring the async methods of a mapper along, so that no other bundle has them.
  ['steps/combinators/load/load', 'steps/combinators/awaited/awaited'],
  ['derive', 'stringify'],
  ['stored', 'contract', 'adapter', 'client', 'compat', 'helpers'],
  ['index'],
];

const PARTS = LAYERS.flatMap((row, layer) =>
  row.map((pattern) => ({ layer, names: pattern.split('/') })),
);

const specificity = ({ names }) => names.filter((name) => name !== '*').length;

function partOf(file) {
  const path = relative(SOURCE, file).replace(/\.ts$/, '').split(sep);
  const [part] = PARTS.filter(({ names }) =>
    names.every((name, at) => name === '*' || name === path[at]),
  ).sort((a, b) => specificity(b) - specificity(a));
  return { layer: part?.layer, name: path.slice(0, part?.names.length ?? 1).join('/') };
}

export const oneWayImports = {
  meta: {
    type: 'problem',
    messages: {
      unlisted: 'Give the folder "{{from}}" a place in scripts/core-layers.mjs.',
      backwards: '"{{from}}" cannot import from "{{to}}": see docs/internals/architecture.md.',
    },
  },
  create(context) {
    const from = partOf(context.filename);
    const check = ({ source }) => {
      if (!source?.value?.startsWith('.')) return;
      const to = partOf(resolve(dirname(context.filename), source.value));
      if (to.name !== from.name && to.layer >= from.layer) {
        const data = { from: from.name, to: to.name };
        context.report({ node: source, messageId: 'backwards', data });
      }
    };
    return {
      Program(node) {
        if (from.layer === undefined) {
          context.report({ node, messageId: 'unlisted', data: { from: from.name } });
        }
      },
      'ImportDeclaration, ImportExpression, TSImportType, ExportNamedDeclaration, ExportAllDeclaration':
        check,
    };
  },
};
