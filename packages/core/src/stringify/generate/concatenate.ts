import { js, literal, type Code, type Script } from '../../engines/codegen/code/code';
import { dateText } from '../text/date';
import { escaped } from '../text/string';
import type { Scalar } from './shape';

/** Constant text, or an expression. */
type Piece = string | Code;

/** A property: `pieces` if it is always written, else a variable with its JSON or `undefined`. */
export type Entry = { readonly key: string } & (
  { readonly pieces: readonly Piece[] } | { readonly optional: Code }
);

/** The JSON of `value`. The caller must have checked that it is of this kind. */
export function scalarPieces(script: Script, kind: Scalar, value: Code): Piece[] {
  if (kind === 'string') return ['"', js`${script.constant(escaped)}(${value})`, '"'];
  if (kind === 'plainString') return ['"', value, '"'];
  if (kind === 'date') return ['"', js`${script.constant(dateText)}(${value}.getTime())`, '"'];
  return [value];
}

/** Merges adjacent constants, because each `+` allocates at run time. */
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

/** Any of the properties may be the first one written, so commas are placed at run time. */
function emitAllOptional(script: Script, entries: readonly Entry[]): Code {
  const text = script.name();
  const additions = entries.map((entry) => {
    const { optional } = entry as { optional: Code };
    const name = `${JSON.stringify(entry.key)}:`;
    return js`if (${optional} !== undefined) ${text} += (${text} === '' ? ${literal(`{${name}`)} : ${literal(`,${name}`)}) + ${optional};`;
  });
  return js`let ${text} = ''; ${additions} return ${text} === '' ? '{}' : ${text} + '}';`;
}

/** Statements that return the JSON of an object. */
export function emitObjectText(script: Script, entries: readonly Entry[]): Code {
  const firstRequired = entries.findIndex((entry) => 'pieces' in entry);
  if (firstRequired < 0) return emitAllOptional(script, entries);

  const pieces = entries.flatMap((entry, index): readonly Piece[] => {
    const name = `${index > firstRequired ? ',' : ''}${JSON.stringify(entry.key)}:`;
    if ('pieces' in entry) return [name, ...entry.pieces];
    const member = emitConcatenation([
      name,
      entry.optional,
      ...(index < firstRequired ? [','] : []),
    ]);
    return [js`(${entry.optional} === undefined ? '' : ${member})`];
  });
  return js`return ${emitConcatenation(['{', ...pieces, '}'])};`;
}
