import type { Node } from '../../plan/nodes';
import type { Path } from '../../plan/path';
import { createState, FAILED } from '../../plan/run';
import { attempt } from '../../runtime/attempt';
import { ignoring } from './ignore';
import { linkProbed } from './instrument';
import { ANY, SourceLocation } from './location';
import { neverPresent } from './never-present';
import type { AuditIssue, AuditReport, AuditRow } from './report';
import { Watcher } from './watcher';

export interface Auditor {
  add(sample: unknown): void;
  report(ignore: readonly string[]): AuditReport;
}

/** The outermost locations that nothing read. Reading a list is reading its items, but not their fields. */
function unmappedUnder(root: SourceLocation): AuditRow[] {
  const rows: AuditRow[] = [];
  const read = new Set([root]);
  for (const location of read) {
    if (location.isKept) continue;
    for (const [key, child] of location.children) {
      if (child.isRead || key === ANY) read.add(child);
      else if (child.count) rows.push({ sourcePath: child.path, count: child.count });
    }
  }
  return rows;
}

/** Takes samples one at a time, and keeps none of them. */
export function createAuditor(plan: Node): Auditor {
  const root = new SourceLocation();
  const issues = new Map<string, AuditIssue>();
  const tries = { misses: new Map<Path, number>(), found: new Set<Path>() };
  let samples = 0;
  let failed = 0;

  let watcher: Watcher;
  let missed: Set<Path>;
  const run = linkProbed(plan, {
    watcher: () => watcher,
    tried: (path, isPresent) => (isPresent ? tries.found : missed).add(path),
  });

  return {
    add(source) {
      const sample = samples++;
      const state = createState();
      watcher = new Watcher(sample);
      missed = new Set();
      const result = attempt((real) => run(watcher.standIn(real, root), state), source, state);
      watcher.finish(result === FAILED ? state.partial : result);

      if (result === FAILED) failed++;
      for (const path of missed) tries.misses.set(path, (tries.misses.get(path) ?? 0) + 1);
      const counted = new Set<string>();
      for (const { code, text: message, sourcePath: keys } of state.findings) {
        const sourcePath = root.at(keys).path || '.';
        const id = `${code} ${sourcePath}`;
        const row = issues.get(id) ?? { sourcePath, count: 0, code, message, sample };
        if (!counted.has(id)) issues.set(id, { ...row, count: row.count + 1 });
        counted.add(id);
      }
    },

    report(ignore) {
      const isIgnored = ignoring(ignore);
      const shown = <Row extends AuditRow>(rows: Iterable<Row>): Row[] =>
        [...rows].filter((row) => !isIgnored(row.sourcePath)).sort((a, b) => b.count - a.count);
      const lists = {
        issues: shown(issues.values()),
        unmapped: shown(unmappedUnder(root)),
        neverPresent: shown(neverPresent(plan, root, tries)),
      };
      return { ok: Object.values(lists).every((rows) => !rows.length), samples, failed, ...lists };
    },
  };
}
