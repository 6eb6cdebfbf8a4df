export type Path = readonly (string | number)[];

/** What a form needs of an issue, whether a mapper or a server reported it. */
export interface FormIssue {
  readonly path: Path;
  readonly reason: string;
  readonly params: Readonly<Record<string, unknown>>;
  readonly message: string;
  /** A server's message may be the application's own, or translated, so it is always kept. */
  readonly isFromServer?: boolean;
}

/** The deepest control on a path, and the keys that are left below it. */
export function nearestControl<Control>(
  root: Control,
  path: Path,
  childOf: (parent: Control, key: string | number) => Control | undefined,
): { control: Control; rest: Path } {
  let control = root;
  for (const [depth, key] of path.entries()) {
    const child = childOf(control, key);
    if (!child) return { control, rest: path.slice(depth) };
    control = child;
  }
  return { control, rest: [] };
}
