import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import { compact, type Schema } from '../../../contract/json-schema/parts/schema';
import type { ConvertNode, StringOptions } from '../../../plan/converters';

/** Whether JSON Schema can express the pattern. It has no flags, and always behaves as if with `u`. */
function fitsSchema({ source, flags }: RegExp): boolean {
  if (/[^dgu]/.test(flags)) return false;
  if (flags.includes('u')) return true;
  try {
    new RegExp(source, 'u');
  } catch {
    return false;
  }
  // These compile with or without `u`, but mean different things.
  return !/\\[pPu]\{|[\u{10000}-\u{10ffff}]/u.test(source);
}

/** Limits that no keyword can express go into the description. */
function withinLimits({ min, max, pattern }: StringOptions, note?: string): Schema {
  const isKeyword = pattern && fitsSchema(pattern);
  const notes = [note, pattern && !isKeyword && `Must match ${pattern}.`];
  return compact({
    type: 'string',
    minLength: min,
    maxLength: max,
    pattern: isKeyword ? pattern.source : undefined,
    description: notes.filter(Boolean).join(' ') || undefined,
  });
}

/** The keywords are exact only for text that `trim` and `case` leave as it is. */
function noteOnChanges({
  trim,
  case: letters,
  min,
  max,
  pattern,
}: StringOptions): string | undefined {
  const changes = [trim && 'trimmed', letters && `put in ${letters} case`].filter(Boolean);
  if (!changes.length || (min ?? max ?? pattern) === undefined) return undefined;
  return `The limits apply after the text is ${changes.join(' and ')}.`;
}

export const stringSchema: SchemaRules<ConvertNode<'string'>> = {
  input: ({ options }) => withinLimits(options, noteOnChanges(options)),
  output: ({ options }) => withinLimits(options),
};
