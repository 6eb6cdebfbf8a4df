import { figure } from './table.mjs';

function judge({ value, atMost, atLeast, below }) {
  if (atMost !== undefined) return [`at most ${atMost}`, value <= atMost];
  if (atLeast !== undefined) return [`at least ${atLeast}`, value >= atLeast];
  return [`below ${below}`, value < below];
}

/** A target without a value is left out: its contenders were not chosen. */
export function targetsTable(targets) {
  const rows = targets
    .filter(({ value }) => value !== undefined)
    .map((target) => {
      const [limit, isMet] = judge(target);
      const measured = `${figure(target.value)} ${target.note ?? ''}`.trim();
      return [target.name, limit, measured, isMet ? 'met' : '**missed**'];
    });
  return [['Target', 'Limit', 'Measured', 'Result'], ...rows];
}
