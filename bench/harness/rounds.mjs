/**
 * Measures each entry once a round, so that a slow spell of the machine is spread over all.
 * Gives the entries with their `samples`.
 */
export async function inTurn(entries, rounds, measure) {
  const results = entries.map((entry) => ({ ...entry, samples: [] }));
  for (let round = 0; round < rounds; round++) {
    for (const result of results) result.samples.push(await measure(result));
  }
  return results;
}

export function summarize(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return {
    best: sorted[0],
    median: (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2,
  };
}
