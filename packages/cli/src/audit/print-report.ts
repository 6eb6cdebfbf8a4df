import type { AuditReport } from '@remold/core/contract';
import { counted, table } from '../terminal/table';
import { groupNeverPresent } from './group-never-present';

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
    ...groupNeverPresent(report.neverPresent).map(({ sourcePath, count, detail }) => [
      'never_present',
      sourcePath,
      count,
      detail,
    ]),
  ];
  const findings = report.issues.length + report.unmapped.length + report.neverPresent.length;
  const summary = `${counted(report.samples, 'sample')}, ${report.failed} failed, ${counted(findings, 'finding')}.`;
  return rows.length
    ? `${table([['Finding', 'Path', 'Samples', 'Detail'], ...rows])}\n\n${summary}`
    : summary;
}
