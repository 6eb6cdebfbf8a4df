import { format, resolveConfig, type Options } from 'prettier';
import { CannotRun } from '../../terminal/exit';
import { shown } from '../read/workspace';

/** How to write code for one file. */
export interface Style {
  readonly quote: string;
  readonly semicolon: string;
  readonly newline: string;
  /** Formats new declarations. */
  readonly formatPart: (code: string) => Promise<string>;
  /** Formats the whole file, but only if Prettier had formatted it before. */
  readonly formatFile: (code: string) => Promise<string>;
}

function observedOptions(text: string): Options {
  const [, quote, semicolon] = /from (['"]).*\1(;?)/.exec(text) ?? [];
  const [indent = '  '] = /^(?:\t| +)(?=[@\w])/m.exec(text) ?? [];
  return {
    singleQuote: quote !== '"',
    semi: semicolon !== '',
    ...(indent === '\t' ? { useTabs: true } : { tabWidth: indent.length }),
  };
}

async function settingsFor(path: string): Promise<Options | null> {
  try {
    return await resolveConfig(path, { editorconfig: true });
  } catch (error) {
    const reason = (error as Error).message;
    throw new CannotRun(`cannot read the Prettier settings for ${shown(path)}: ${reason}`);
  }
}

/** `text` is the file before the migration, and is empty for a new file. */
export async function styleOf(path: string, text: string): Promise<Style> {
  const settings = await settingsFor(path);
  const observed = observedOptions(text);
  const newline = /\r?\n/.exec(text)?.[0] ?? '\n';
  const common = { filepath: path, endOfLine: newline === '\n' ? 'lf' : 'crlf' } as const;
  const own: Options = { ...settings, ...common };
  const bare: Options = { ...own, plugins: [] };
  // The project's plugins are missing until its dependencies are installed.
  const formatted = (code: string): Promise<string> =>
    format(code, own).catch(() => format(code, bare));
  const isClean = !!settings && (await formatted(text).catch(() => undefined)) === text;
  const part = isClean ? bare : { ...observed, ...bare };

  return {
    quote: observed.singleQuote ? "'" : '"',
    semicolon: observed.semi ? ';' : '',
    newline,
    formatPart: async (code) => (await format(code, part)).trimEnd(),
    formatFile: (code) => (isClean ? formatted(code) : Promise.resolve(code)),
  };
}
