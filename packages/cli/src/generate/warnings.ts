import type { Warning } from '../spec/model';

export type Warn = (place: string, message: string) => void;

/** Collects warnings, each of them once. */
export function collectWarnings(): { warn: Warn; warnings: () => Warning[] } {
  const known = new Map<string, Warning>();
  return {
    warn: (place, message) => void known.set(`${place} ${message}`, { place, message }),
    warnings: () => [...known.values()],
  };
}
