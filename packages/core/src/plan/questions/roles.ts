import type { Kind, Node, NodeOf } from '../nodes';

type Role =
  /** Builds its result from the results of its steps. */
  | 'builder'
  /** Calls a user's function or schema, which may return a promise. */
  | 'caller'
  /** Runs its steps on the items or values of its input. */
  | 'collection'
  /** Chooses its result by whether its steps succeed. */
  | 'decision'
  /** Returns the result of its one step, except perhaps for a missing value or a failure. */
  | 'decorator'
  /** Accepts a list. */
  | 'list'
  /** In a patch, its result contains only the keys that were sent. */
  | 'merged'
  /** May return everything in its input without naming a key of it. */
  | 'opaque'
  /** Its result does not keep the keys of its input. */
  | 'reshaper'
  /** Passes parts of its input to its steps, rather than the input itself. */
  | 'splitter';

const ROLES = {
  annotated: ['decorator'],
  awaited: ['decorator'],
  bound: ['decorator'],
  call: ['caller', 'opaque'],
  check: ['caller', 'opaque'],
  codec: ['decorator'],
  convert: ['reshaper'],
  copy: ['opaque'],
  each: ['builder', 'collection', 'list', 'splitter'],
  either: ['decision'],
  fallback: ['decision', 'decorator'],
  lazy: ['merged', 'reshaper'],
  load: ['opaque', 'reshaper'],
  named: ['decorator'],
  object: ['builder', 'merged', 'reshaper', 'splitter'],
  otherKeys: ['splitter'],
  pipe: [],
  presence: ['decorator'],
  record: ['builder', 'collection', 'splitter'],
  redacted: ['decorator'],
  schema: ['caller', 'opaque'],
  tuple: ['builder', 'collection', 'list', 'splitter'],
  variant: ['merged'],
  when: ['merged'],
} as const satisfies Record<Kind, readonly Role[]>;

export type NodeWith<Wanted extends Role> = NodeOf<
  { [Each in Kind]: Wanted extends (typeof ROLES)[Each][number] ? Each : never }[Kind]
>;

export function hasRole<Wanted extends Role>(node: Node, role: Wanted): node is NodeWith<Wanted> {
  return (ROLES[node.kind] as readonly Role[]).includes(role);
}
