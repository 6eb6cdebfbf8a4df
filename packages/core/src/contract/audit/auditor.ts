import { preload } from '../../engines/async/preload';
import type { Node } from '../../plan/nodes';
import type { Path } from '../../plan/path';
import { createState, FAILED, type Run } from '../../plan/run';
import { attempt } from '../../engines/closures/attempt';
import { ignoring } from './ignore';
import { probedResolver } from './instrument';
import { linkProbedAsync } from './instrument-async';
import { ANY, SourceLocation } from './location';
import { neverPresent } from './never-present';
import { runProbed, type Probe } from './probe';
import type { AuditIssue, AuditReport, AuditRow } from './report';
import { Watcher } from './watcher';

interface Auditor {
  add(sample: unknown): void;
  /** For an async plan. Maps the samples concurrently, so that their loads are batched. */
  addTogether(samples: readonly unknown[]): Promise<void>;
  report(ignore: readonly string[]): AuditReport;
}

interface Trial extends Probe {
  readonly source: unknown;
  readonly sample: number;
  readonly missed: ReadonlySet<Path>;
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

/** Accumulates a report one sample at a time, without keeping the samples. */
export function createAuditor(plan: Node, isAsync: boolean, context: unknown): Auditor {
  const root = new SourceLocation();
  const issues = new Map<string, AuditIssue>();
  const tries = { misses: new Map<Path, number>(), found: new Set<Path>() };
  let samples = 0;
  let failed = 0;

  const run = isAsync ? linkProbedAsync(plan) : probedResolver()(plan);
  const runTrial: Run = (given, state) => {
    const trial = given as Trial;
    return runProbed(trial, run)(trial.watcher.standIn(trial.source, root), state);
  };

  function begin(source: unknown): Trial {
    const sample = samples++;
    const missed = new Set<Path>();
    const tried: Probe['tried'] = (path, isPresent) => (isPresent ? tries.found : missed).add(path);
    return { source, sample, missed, tried, watcher: new Watcher(sample, isAsync) };
  }

  function conclude(trial: Trial, resultOf: Run): void {
    const { sample, watcher, missed } = trial;
    const state = createState(context);
    const result = attempt(resultOf, trial, state);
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
  }

  return {
    add: (source) => conclude(begin(source), runTrial),

    async addTogether(sources) {
      const trials = sources.map(begin);
      const resultOf = await preload(runTrial, trials, { context });
      for (const trial of trials) conclude(trial, resultOf);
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
