import { linkCall, linkCopy } from '../engine/call';
import { linkMapper } from '../engine/mapper-edge';
import { linkObject } from '../engine/object';
import { linkPipe } from '../engine/pipe';
import { linkPresence } from '../engine/presence';
import { allKeys, keysReadAt } from './keys-read';
import type {
  CallNode,
  Field,
  MapperNode,
  Node,
  ObjectNode,
  ObjectOptions,
  Presence,
} from './nodes';
import { isWholeSource, type Path } from './path';

type Traits = Pick<Node, 'takesMissing' | 'blankIsNull' | 'keysRead'>;

/** What a node that hands its input to `step` has in common with it. */
export function traitsOf({ takesMissing, blankIsNull, keysRead }: Node): Traits {
  return { takesMissing, blankIsNull, keysRead };
}

export function callNode(call: CallNode['call']): Node {
  return { kind: 'call', call, link: linkCall };
}

export function pipeNode(nodes: readonly Node[]): Node {
  const [first, ...rest] = nodes.flatMap((node) => (node.kind === 'pipe' ? node.steps : node));
  if (!first) return { kind: 'copy', link: linkCopy };
  if (!rest.length) return first;
  return { kind: 'pipe', ...traitsOf(first), steps: [first, ...rest], link: linkPipe };
}

/** Words around one step make one node, so their order does not matter. */
export function presenceNode(step: Node, presence: Presence): Node {
  const takesMissing = step.takesMissing || presence.omitsMissing || !!presence.makeDefault;
  return step.kind === 'presence'
    ? { ...presence, ...step, takesMissing }
    : { kind: 'presence', ...traitsOf(step), ...presence, takesMissing, step, link: linkPresence };
}

export function mapperNode(step: Node, edge: Pick<MapperNode, 'name' | 'redact' | 'bound'>): Node {
  if (!(edge.name || edge.redact || edge.bound)) return step;
  return { kind: 'mapper', ...traitsOf(step), ...edge, step, link: linkMapper };
}

function pathsOf(fields: readonly Field[]): Path[] {
  return fields.flatMap((field) => {
    if (field.kind !== 'read') return [];
    const { paths, step } = field;
    return step.kind === 'object' && paths.every(isWholeSource) ? pathsOf(step.fields) : paths;
  });
}

function acceptedSources(paths: readonly Path[]): ObjectNode['accepts'] {
  if (paths.length && paths.every(isWholeSource)) return 'anything';
  const readsItems = paths.some(({ keys, items }) =>
    keys.length ? typeof keys[0] === 'number' : items,
  );
  return readsItems ? 'lists' : 'objects';
}

export function objectNode(fields: readonly Field[], options: ObjectOptions): ObjectNode {
  const keysRead = allKeys(
    fields.flatMap((field) =>
      field.kind === 'read' ? field.paths.map((path) => keysReadAt(path, field.step)) : [],
    ),
  );
  const accepts = acceptedSources(pathsOf(fields));
  return { kind: 'object', fields, accepts, options, keysRead, link: linkObject };
}
