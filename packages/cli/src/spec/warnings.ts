import type { Warning } from './model';

export type Warn = (place: string, message: string) => void;

export function collectWarnings(): { warn: Warn; warnings: () => Warning[] } {
  const known = new Map<string, Warning>();
  return {
    warn: (place, message) => void known.set(`${place} ${message}`, { place, message }),
    warnings: () => [...known.values()],
  };
}
