import { load } from '../contenders/index.mjs';
import { figure } from '../report/table.mjs';
import { isolated } from './processes.mjs';
import { inTurn, summarize } from './rounds.mjs';

export async function measureContender({ id, jobUrl, input }) {
  const contender = await load(id);
  const result = await (await import(jobUrl)).measure(contender, input);
  contender.verify?.();
  return result;
}

/** Calls the job's exported `measure(contender, input)` in a new process. */
export const sample = (jobUrl, { id, nodeFlags, execPath }, input, moreFlags = []) =>
  isolated(
    import.meta.url,
    'measureContender',
    { id, jobUrl, input },
    [...nodeFlags, ...moreFlags],
    execPath,
  );

/** Adds `best` and `median` to entries with `samples`, and puts the fastest first. */
export const ranked = (results) =>
  results
    .map((result) => ({ ...result, ...summarize(result.samples) }))
    .sort((a, b) => a.best - b.best);

/** Samples every contender in turn, and ranks them. */
export async function contest(jobUrl, { contenders, rounds }, input) {
  return ranked(await inTurn(contenders, rounds, (entry) => sample(jobUrl, entry, input)));
}

/** Holds the contest on each runtime. Returns the runtimes with their `results`. */
export async function contestOnEach(jobUrl, { contenders, rounds, runtimes }) {
  const contests = [];
  for (const runtime of runtimes) {
    const entries = contenders.map((entry) => ({ ...entry, execPath: runtime.execPath }));
    contests.push({ ...runtime, results: await contest(jobUrl, { contenders: entries, rounds }) });
  }
  return contests;
}

export const yesNo = (value) => (value ? 'yes' : 'no');

export const onPage = (results) => results.filter(({ isOnPage }) => isOnPage);

/** A contest's column in the page's table of mapping times. */
export const mappingColumn = (heading, results) => ({
  mapping: [
    ['Library', heading],
    ...onPage(results).map(({ label, best }) => [label, figure(best)]),
  ],
});

/** The table of a contest. */
export function standings(results, unit) {
  const facts = ({ label, validates, needsEval }) => [label, yesNo(validates), yesNo(needsEval)];
  return [
    ['Contender', 'Validates', 'Uses eval', `Best, ${unit}`, `Median, ${unit}`],
    ...results.map((result) => [...facts(result), figure(result.best), figure(result.median)]),
  ];
}

/** The tables of one contest on several runtimes, side by side. */
export function standingsOnEach(contests, unit) {
  const timesOf = (id, { results }) => {
    const { best, median } = results.find((result) => result.id === id);
    return [figure(best), figure(median)];
  };
  return [
    [
      'Contender',
      'Validates',
      'Uses eval',
      ...contests.flatMap(({ node }) => [`${node}: best, ${unit}`, 'Median']),
    ],
    ...contests[0].results.map(({ id, label, validates, needsEval }) => [
      label,
      yesNo(validates),
      yesNo(needsEval),
      ...contests.flatMap((one) => timesOf(id, one)),
    ]),
  ];
}

export const isPeer = ({ role }) => role === 'peer';

/** The best time of `id` over that of its fastest rival; nothing if either was not run. */
export function against(results, id, isRival) {
  const own = results.find((result) => result.id === id);
  const rival = results.find(isRival);
  return own && rival && { value: own.best / rival.best, note: `of ${rival.label}` };
}

/** A headline target on each runtime, and its row in the page's table of them. */
export function headline(name, atMost, contests, isRival = isPeer) {
  const ratios = contests.map(({ results }) => against(results, 'remold', isRival));
  return {
    targets: contests.map(({ node }, at) => ({
      name: `${name}, ${node}: time against the fastest peer`,
      atMost,
      ...ratios[at],
    })),
    header: ['Job', 'Target', ...contests.map(({ node }) => node)],
    row: [name, String(atMost), ...ratios.map((ratio) => ratio?.value.toFixed(2))],
  };
}
