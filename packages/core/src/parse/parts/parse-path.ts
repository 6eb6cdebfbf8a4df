import { quote } from '../../errors/format';
import type { Key } from '../../errors/issue';
import type { Path } from '../../plan/path';
import { malformed } from './scope';

const SEGMENT =
  /(?:(?:^|(?!^)\.)([^.[\]?]+)|(?:(?!^)\.)?\[(\*|0|-?[1-9]\d{0,8}|"(?:[^"\\]|\\["\\])*")\])(\?)?/gy;
/** A fast path: most paths are a single name, and `matchAll` is slow to start. */
const PLAIN_NAME = /^[a-z_]\w*$/i;
const INDEX = /^(0|[1-9]\d{0,8})$/;

type Draft = { -readonly [Name in keyof Path]: Path[Name] } & { keys: Key[] };

export function parsePath(text: unknown, at: readonly Key[]): Path {
  if (typeof text !== 'string') return malformed(at, 'expected a path, such as "user.name"');
  if (PLAIN_NAME.test(text)) return { keys: [text] };
  const path: Draft = { keys: [] };
  if (text === '.') return path;

  let leg = path;
  let length = 0;
  for (const [segment, name, bracketed = '', optional] of text.matchAll(SEGMENT)) {
    length += segment.length;
    if (name) leg.keys.push(INDEX.test(name) ? Number(name) : name);
    else if (bracketed === '*') leg = leg.items = { keys: [] };
    else if (bracketed[0] === '"') leg.keys.push(bracketed.slice(1, -1).replace(/\\(.)/g, '$1'));
    else leg.keys.push(Number(bracketed));
    if (optional) leg.omitsMissing = leg.omitsNull = true;
  }
  if (!length || length < text.length) {
    malformed(at, `cannot read the path ${quote(text)} from character ${length + 1} on`);
  }
  return path;
}
