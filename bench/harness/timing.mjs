import { performance } from 'node:perf_hooks';

const WARM_UP_MS = 150;
// Long enough to hold the garbage collections that the work causes.
const WINDOW_MS = 40;
const MEASURE_MS = 160;
const LEAST_WINDOWS = 2;
const PRIMING_CALLS = 200;

/** Results are stored here, so that the JIT cannot drop the work that makes them. */
export const kept = [];

/**
 * Calls `work` often on a small input. A mapper generates its code only after 100 runs, which a
 * warm-up with long lists would not reach.
 */
export async function prime(work, smallInput) {
  for (let call = 0; call < PRIMING_CALLS; call++) await work(smallInput);
}

function pass(work, inputs, outputs) {
  for (let index = 0; index < inputs.length; index++) outputs[index] = work(inputs[index]);
}

/** Milliseconds for one call of `work`, rotating through `inputs`, in the fastest window. */
export function time(work, inputs, measureMs = MEASURE_MS) {
  const outputs = inputs.map(() => null);
  kept.push(outputs);

  function runFor(duration) {
    const start = performance.now();
    for (let passes = 1; ; passes++) {
      pass(work, inputs, outputs);
      const elapsed = performance.now() - start;
      if (elapsed >= duration) return elapsed / (passes * inputs.length);
    }
  }

  // Else the garbage from making the inputs is charged to the contender.
  globalThis.gc();
  runFor(WARM_UP_MS);
  const windows = [];
  const end = performance.now() + measureMs;
  while (windows.length < LEAST_WINDOWS || performance.now() < end) windows.push(runFor(WINDOW_MS));
  return Math.min(...windows);
}

/** As `time`, for work that gives a promise. Each call ends before the next starts. */
export async function timeAsync(work, input, measureMs = MEASURE_MS) {
  const outputs = [null];
  kept.push(outputs);

  async function runFor(duration) {
    const start = performance.now();
    for (let calls = 1; ; calls++) {
      outputs[0] = await work(input);
      const elapsed = performance.now() - start;
      if (elapsed >= duration) return elapsed / calls;
    }
  }

  globalThis.gc();
  await runFor(Math.max(WARM_UP_MS, measureMs));
  const windows = [];
  const end = performance.now() + measureMs;
  while (windows.length < LEAST_WINDOWS || performance.now() < end)
    windows.push(await runFor(WINDOW_MS));
  return Math.min(...windows);
}
