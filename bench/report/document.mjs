import { readFileSync, writeFileSync } from 'node:fs';
import { markdownTable, rowsOf } from './table.mjs';

const MARKED = /<!-- bench:([\w-]+) -->(.*?)<!-- \/bench -->/gs;

/** Puts a job's columns into a table that several jobs share. The other cells stay as they are. */
function withColumns(earlier, [header, ...rows]) {
  const table = rowsOf(earlier);
  for (const [label, ...cells] of rows) {
    const row = table.find(([name]) => name === label);
    cells.forEach((cell, at) => {
      const column = table[0].indexOf(header[at + 1]);
      if (!row || column < 0)
        throw new Error(`The page has no row "${label}" with a column "${header[at + 1]}".`);
      row[column] = cell;
    });
  }
  return table;
}

const asBlock = (table) => `\n\n${markdownTable(table)}\n\n`;

/**
 * Rewrites what stands between markers. `published` has a whole table or a piece of text for each
 * name, and `columns` a part of a table.
 */
export function publish(files, { published = {}, columns = {} }) {
  const unplaced = new Set([...Object.keys(published), ...Object.keys(columns)]);
  const contentOf = (name, earlier) => {
    unplaced.delete(name);
    if (name in columns) return asBlock(withColumns(earlier, columns[name]));
    const content = published[name] ?? earlier;
    return Array.isArray(content) ? asBlock(content) : content;
  };
  for (const file of files) {
    const earlier = readFileSync(file, 'utf8');
    const text = earlier.replace(
      MARKED,
      (_, name, inside) => `<!-- bench:${name} -->${contentOf(name, inside)}<!-- /bench -->`,
    );
    if (text !== earlier) writeFileSync(file, text);
  }
  for (const name of unplaced)
    console.warn(`Not written: there is no <!-- bench:${name} --> marker.`);
}
