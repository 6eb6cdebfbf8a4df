import { counted, table } from '../terminal/table';
import type { Finding } from './findings';

export interface Result {
  readonly ok: boolean;
  readonly findings: Finding[];
  readonly unchecked: Omit<Finding, 'kind'>[];
}

export function printResult({ findings, unchecked }: Result, schemaName: string): void {
  if (!findings.length && !unchecked.length) {
    console.log(`The mapper agrees with ${schemaName}.`);
    return;
  }
  const found = findings.map(({ kind, path, message }) => [kind, path, message]);
  const skipped = unchecked.map(({ path, message }) => [path, message]);
  if (found.length) console.log(`${table([['Finding', 'Path', 'Detail'], ...found])}\n`);
  if (skipped.length) console.log(`${table([['Not compared', 'Cause'], ...skipped])}\n`);
  const rest = skipped.length ? `, ${counted(skipped.length, 'path')} not compared` : '';
  console.log(`${counted(found.length, 'finding')}${rest}.`);
}
