import { js, literal, type Code, type Script } from '../../engines/codegen/code/code';
import { timeText } from '../text/date';
import { escaped } from '../text/string';
import type { Scalar } from './shape';

/** Constant text, or an expression. */
type Piece = string | Code;

/** One member of an object: the pieces of a value that is always there, or a variable that holds its JSON or `undefined`. */
export type Entry = { readonly key: string } & (
  { readonly pieces: readonly Piece[] } | { readonly maybe: Code }
);

/** The pieces for a value that is known to be of this kind. */
export function scalarPieces(script: Script, kind: Scalar, value: Code): Piece[] {
  if (kind === 'string') return ['"', js`${script.constant(escaped)}(${value})`, '"'];
  if (kind === 'plainString') return ['"', value, '"'];
  return [kind === 'date' ? js`${script.constant(timeText)}(${value}.getTime())` : value];
}

/** Each `+` makes a node that is copied when the text is sent, so neighbouring constants become one. */
export function emitConcatenation(pieces: readonly Piece[]): Code {
  const merged: Piece[] = [''];
  for (const piece of pieces) {
    const last = merged.at(-1);
    if (typeof piece === 'string' && typeof last === 'string')
      merged[merged.length - 1] = last + piece;
    else merged.push(piece);
  }
  return merged
    .map((piece) => (typeof piece === 'string' ? literal(piece) : piece))
    .reduce((all, piece) => js`${all} + ${piece}`);
}

/** With no member that is always there, only the text so far shows whether a comma is due. */
function emitAllOptional(script: Script, entries: readonly Entry[]): Code {
  const text = script.name();
  const additions = entries.map((entry) => {
    const { maybe } = entry as { maybe: Code };
    const name = `${JSON.stringify(entry.key)}:`;
    return js`if (${maybe} !== undefined) ${text} += (${text} === '' ? ${literal(`{${name}`)} : ${literal(`,${name}`)}) + ${maybe};`;
  });
  return js`let ${text} = ''; ${additions} return ${text} === '' ? '{}' : ${text} + '}';`;
}

/** Statements that return the JSON of an object. */
export function emitObjectText(script: Script, entries: readonly Entry[]): Code {
  const firstSure = entries.findIndex((entry) => 'pieces' in entry);
  if (firstSure < 0) return emitAllOptional(script, entries);

  const pieces = entries.flatMap((entry, index): readonly Piece[] => {
    const name = `${index > firstSure ? ',' : ''}${JSON.stringify(entry.key)}:`;
    if ('pieces' in entry) return [name, ...entry.pieces];
    const member = emitConcatenation([name, entry.maybe, ...(index < firstSure ? [','] : [])]);
    return [js`(${entry.maybe} === undefined ? '' : ${member})`];
  });
  return js`return ${emitConcatenation(['{', ...pieces, '}'])};`;
}
