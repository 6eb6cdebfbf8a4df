import type { AuditNeverPresent, AuditRow } from '@remold/core/contract';

interface Group extends AuditRow {
  readonly detail: string;
}

/** Matches the first key of a path, quoted or not: `user` in `user.tags[*].id`. */
const TOPMOST = /^(?:\[\*\])*(?:\["(?:[^"\\]|\\.)*"\]|\.?[^.[]+)?/;
const PATHS_NAMED = 3;

function alone({ sourcePath, count, suggestion }: AuditNeverPresent): Group {
  const cause = count ? 'no sample has this path' : 'no sample reached this rule';
  return { sourcePath, count, detail: suggestion ? `${cause}; they have "${suggestion}"` : cause };
}

function together(topmost: string, rows: readonly AuditNeverPresent[]): Group {
  const names = rows
    .slice(0, PATHS_NAMED)
    .map(({ sourcePath }) => sourcePath.slice(topmost.length).replace(/^\./, '') || topmost);
  const more = rows.length > PATHS_NAMED ? ` and ${rows.length - PATHS_NAMED} more` : '';
  return {
    sourcePath: topmost,
    count: rows.reduce((most, { count }) => Math.max(most, count), 0),
    detail: `no sample has ${rows.length} paths under it: ${names.join(', ')}${more}`,
  };
}

/** Groups findings by first key. One with a suggestion is probably a typo, so it keeps its row. */
export function groupNeverPresent(findings: readonly AuditNeverPresent[]): Group[] {
  const groups = new Map<string, AuditNeverPresent[]>();
  for (const finding of findings.filter(({ suggestion }) => !suggestion)) {
    const [topmost] = TOPMOST.exec(finding.sourcePath)!;
    if (!groups.has(topmost)) groups.set(topmost, []);
    groups.get(topmost)!.push(finding);
  }
  return [
    ...findings.filter(({ suggestion }) => suggestion).map(alone),
    ...[...groups].map(([topmost, rows]) =>
      rows.length > 1 ? together(topmost, rows) : alone(rows[0]!),
    ),
  ];
}
