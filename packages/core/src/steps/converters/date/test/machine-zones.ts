import { afterAll, beforeAll, describe, expect, vi } from 'vitest';

/** Runs a suite with the machine set to each of several time zones. */
export function describeInEachZone(suite: () => void): void {
  describe.each([
    ['UTC', 0],
    ['America/Los_Angeles', 480],
    ['Asia/Kathmandu', -345],
  ])('with TZ=%s', (zone, offset) => {
    beforeAll(() => {
      vi.stubEnv('TZ', zone);
      expect(new Date('2026-01-01T00:00:00Z').getTimezoneOffset()).toBe(offset);
    });
    afterAll(() => void vi.unstubAllEnvs());
    suite();
  });
}
