import { load } from '@remold/core';
import type { MappingContext } from '../mapping-context';

// Each gets the ids of all members of a response at once, and its service from the context.

export const reportCounts = load((ids: number[], { reports }: MappingContext) =>
  reports.countFor(ids),
);

export const directReports = load(
  (ids: number[], { reports }: MappingContext) => reports.listFor(ids),
  { groupBy: (report) => report.manager?.id },
);
