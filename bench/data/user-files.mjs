import { closeSync, openSync, writeFileSync } from 'node:fs';
import { users } from './users.mjs';

const BLOCK = 10_000;

/** Writes at least `bytes` of flat rows with distinct ids, as JSON Lines or as a one-line array. */
export function writeUserFile(path, format, bytes) {
  const [open, between, close] = format === 'array' ? ['[', ',', ']\n'] : ['', '\n', '\n'];
  const rows = users(BLOCK);
  const file = openSync(path, 'w');
  try {
    for (let count = 0, size = 0; size < bytes; count += BLOCK) {
      const texts = rows.map((row) => JSON.stringify({ ...row, user_id: count + row.user_id }));
      const block = (count ? between : open) + texts.join(between);
      writeFileSync(file, block);
      size += block.length;
    }
    writeFileSync(file, close);
  } finally {
    closeSync(file);
  }
}
