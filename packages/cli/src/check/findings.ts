import { EVERY, type Comparison, type FindingKind, type Key } from './comparison';

export interface Finding {
  readonly kind: FindingKind;
  /** In template path syntax. `.` is the root. */
  readonly path: string;
  readonly message: string;
}

function stepOf(key: Key, isFirst: boolean): string {
  if (key === EVERY) return '[*]';
  if (typeof key === 'number') return `[${key}]`;
  if (/^[^.[\]"?*\p{C}]+$/u.test(key)) return isFirst ? key : `.${key}`;
  return `[${JSON.stringify(key)}]`;
}

interface Visit {
  readonly path: string;
  /** The parent's location in the spec plus the key. Identifies a finding across recursion levels. */
  readonly origin: string;
  readonly isIgnored: boolean;
}

/** Lists each finding once, at its shortest path. */
export function findingsOf(root: Comparison, ignore: readonly string[]): Finding[] {
  const visits = new Map<Comparison, Visit>([[root, { path: '', origin: '', isIgnored: false }]]);
  const seen = new Set<string>();
  const findings: Finding[] = [];
  for (const [comparison, { path, origin, isIgnored }] of visits) {
    for (const { kind, message } of comparison.findings) {
      if (!isIgnored && !ignore.includes(path || '.') && !seen.has(origin + message))
        findings.push({ kind, path: path || '.', message });
      seen.add(origin + message);
    }
    for (const [key, inner] of comparison.inner) {
      if (visits.has(inner)) continue;
      const innerPath = path + stepOf(key, !path);
      // In `--ignore`, `[*]` also matches tuple positions.
      const spellings = [innerPath, innerPath.replace(/\[\d+\]/g, '[*]')];
      visits.set(inner, {
        path: innerPath,
        origin: JSON.stringify([comparison.place, key]),
        isIgnored: isIgnored || spellings.some((one) => ignore.includes(one)),
      });
    }
  }
  return findings;
}
