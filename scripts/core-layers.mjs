// The ESLint rule that keeps imports between the core's folders going one way, types included.
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCE = fileURLToPath(new URL('../packages/core/src', import.meta.url));

/** The steps that other steps are built from. */
const BASIC_STEPS =
  'convert choice branches wrapper copy call check presence pipe each record when object either string';

/** A folder may import from the rows before its own. Folders in one row cannot import each other. */
const LAYERS = [
  ['errors'],
  ['types'],
  ['plan'],
  ['analysis'],
  ['runtime'],
  ['template', 'code', 'json-schema', 'json-text', 'waiting'],
  ...BASIC_STEPS.split(' ').map((name) => [`steps/${name}`]),
  ['steps/*'],
  ['parse', 'backends'],
  ['mapper'],
  ['derive', 'async', 'json'],
  ['stored', 'contract', 'adapter', 'compat', 'helpers'],
  ['index'],
];

function folderOf(file) {
  const [top, step] = relative(SOURCE, file).replace(/\.ts$/, '').split(sep);
  return top === 'steps' ? `steps/${step}` : top;
}

function layerOf(folder) {
  const layer = LAYERS.findIndex((row) => row.includes(folder));
  return layer < 0 && folder.startsWith('steps/') ? layerOf('steps/*') : layer;
}

export const oneWayImports = {
  meta: {
    type: 'problem',
    messages: {
      unlisted: 'Give the folder "{{from}}" a place in scripts/core-layers.mjs.',
      backwards: '"{{from}}" cannot import from "{{to}}": see docs/architecture.md.',
    },
  },
  create(context) {
    const from = folderOf(context.filename);
    const check = ({ source }) => {
      if (!source?.value?.startsWith('.')) return;
      const to = folderOf(resolve(dirname(context.filename), source.value));
      if (to !== from && layerOf(to) >= layerOf(from)) {
        context.report({ node: source, messageId: 'backwards', data: { from, to } });
      }
    };
    return {
      Program(node) {
        if (layerOf(from) < 0) context.report({ node, messageId: 'unlisted', data: { from } });
      },
      'ImportDeclaration, ImportExpression, TSImportType, ExportNamedDeclaration, ExportAllDeclaration':
        check,
    };
  },
};
