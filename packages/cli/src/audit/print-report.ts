import type { AuditReport } from '@remold/core/contract';
import { counted, table } from '../terminal/table';

export function printReport(report: AuditReport, placeOf: (sample: number) => string): string {
  const rows = [
    ...report.issues.map(({ code, sourcePath, count, message, sample }) => [
      code,
      sourcePath,
      count,
      `${message} (${placeOf(sample)})`,
    ]),
    ...report.unmapped.map(({ sourcePath, count }) => [
      'unmapped',
      sourcePath,
      count,
      'nothing reads this field',
    ]),
    ...report.neverPresent.map(({ sourcePath, count, suggestion }) => [
      'never_present',
      sourcePath,
      count,
      (count ? 'no sample has this path' : 'no sample reached this rule') +
        (suggestion ? `; they have "${suggestion}"` : ''),
    ]),
  ];
  const summary = `${counted(report.samples, 'sample')}, ${report.failed} failed, ${counted(rows.length, 'finding')}.`;
  return rows.length
    ? `${table([['Finding', 'Path', 'Samples', 'Detail'], ...rows])}\n\n${summary}`
    : summary;
}
