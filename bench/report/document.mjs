import { readFileSync, writeFileSync } from 'node:fs';
import { bodyRows, markdownTable } from './table.mjs';

/** Keeps the earlier rows of jobs that were not run this time. */
function merged(earlier, [header, ...rows]) {
  const byName = new Map([...bodyRows(earlier), ...rows].map((row) => [row[0], row]));
  return [header, ...byName.values()];
}

/** Rewrites each table between its markers. Gives the names that have no marker in the file. */
export function writeTables(file, tables, { isFullRun }) {
  const unplaced = new Set(Object.keys(tables));
  const text = readFileSync(file, 'utf8').replace(
    /<!-- bench:([\w-]+) -->(.*?)<!-- \/bench -->/gs,
    (section, name, earlier) => {
      if (!(name in tables)) return section;
      unplaced.delete(name);
      const table = name === 'targets' && !isFullRun ? merged(earlier, tables[name]) : tables[name];
      return `<!-- bench:${name} -->\n\n${markdownTable(table)}\n\n<!-- /bench -->`;
    },
  );
  writeFileSync(file, text);
  return [...unplaced];
}
