interface Progress {
  /** Cheap enough to call often. */
  update(text: string): void;
  /** Clears the line. A later `update` shows it again. */
  stop(): void;
}

const INTERVAL_MS = 200;
const CLEAR_LINE = '\r\x1b[K';

/** A progress line on standard error, shown only on a terminal and after a short delay. */
export function startProgress(label: string): Progress {
  const { stderr } = process;
  let dueAt = performance.now() + INTERVAL_MS;
  let isShown = false;
  return {
    update(text) {
      if (!stderr.isTTY || performance.now() < dueAt) return;
      stderr.write(CLEAR_LINE + `${label} ${text}`.slice(0, (stderr.columns || 80) - 1));
      dueAt = performance.now() + INTERVAL_MS;
      isShown = true;
    },
    stop() {
      if (isShown) stderr.write(CLEAR_LINE);
      isShown = false;
    },
  };
}
