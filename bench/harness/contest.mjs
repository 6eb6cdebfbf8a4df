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
export const sample = (jobUrl, { id, nodeFlags }, input, moreFlags = []) =>
  isolated(import.meta.url, 'measureContender', { id, jobUrl, input }, [
    ...nodeFlags,
    ...moreFlags,
  ]);

/** Adds `best` and `median` to entries with `samples`, and puts the fastest first. */
export const ranked = (results) =>
  results
    .map((result) => ({ ...result, ...summarize(result.samples) }))
    .sort((a, b) => a.best - b.best);

/** Samples every contender in turn, and ranks them. */
export async function contest(jobUrl, { contenders, rounds }, input) {
  return ranked(await inTurn(contenders, rounds, (entry) => sample(jobUrl, entry, input)));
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

/** The table of a contest. `absent` are the contenders that cannot do the job. */
export function standings(results, unit, absent = []) {
  const facts = ({ label, validates, needsEval }) => [label, yesNo(validates), yesNo(needsEval)];
  return [
    ['Contender', 'Validates', 'Uses eval', `Best, ${unit}`, `Median, ${unit}`],
    ...results.map((result) => [...facts(result), figure(result.best), figure(result.median)]),
    ...absent.map((entry) => [...facts(entry), 'not applicable', 'not applicable']),
  ];
}

export const isPeer = ({ role }) => role === 'peer';

/** The best time of `id` over that of its fastest rival; nothing if either was not run. */
export function against(results, id, isRival) {
  const own = results.find((result) => result.id === id);
  const rival = results.find(isRival);
  return own && rival && { value: own.best / rival.best, note: `of ${rival.label}` };
}
