/** Whole numbers from 100 up, and three significant digits below. */
export const figure = (value) =>
  value >= 99.95 ? Math.round(value).toLocaleString('en-US') : value.toPrecision(3);

/** Rows of cells, the header first, as an aligned Markdown table. */
export function markdownTable([header, ...rows]) {
  const widths = header.map((cell, column) =>
    Math.max(3, cell.length, ...rows.map((row) => row[column].length)),
  );
  const line = (cells) =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  return [header, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}

/** The header and the rows of a Markdown table. */
export const rowsOf = (markdown) =>
  markdown
    .split('\n')
    .filter((line) => line.startsWith('|'))
    .filter((_, index) => index !== 1)
    .map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
