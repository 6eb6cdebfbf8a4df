import { InvalidArgumentError, Option } from 'commander';
import { FORMATS } from './detect-format';

/** `.name`, or `["name"]` for a key with dots or brackets in it. */
const KEY = /\.?\[("(?:[^"\\]|\\["\\])*")\]|(?:^|\.)([^.[\]]+)/gy;

/** Splits a path such as `data.items` into keys. Also accepts jq's `.data.items[]`. */
function parseKeys(written: string): string[] {
  const path = written.replace(/\[\*?\]$/, '');
  if (path === '.') return [];
  const matches = [...path.matchAll(KEY)];
  if (!path || matches.map(([text]) => text).join('') !== path) {
    throw new InvalidArgumentError(
      'Give keys with dots between them, such as data.items or ["a.b"].items, and no index.',
    );
  }
  return matches.map(([, quoted, name]) => name ?? quoted!.slice(1, -1).replace(/\\(.)/g, '$1'));
}

export const atOption = (): Option =>
  new Option('--at <path>', 'take the records from the array at this path, such as data.items')
    .argParser(parseKeys)
    .conflicts('format');

export const formatOption = (): Option =>
  new Option('--format <form>', 'the form of the input, if in doubt').choices(FORMATS);
