/** Seeded and quick. For a long run, set `RUNS` and `SEED`. */
export function runs(usual: number): { seed: number; numRuns: number } {
  return { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? usual) };
}
