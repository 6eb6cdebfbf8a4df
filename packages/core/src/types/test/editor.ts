import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const FILE = fileURLToPath(new URL('user-code.ts', import.meta.url));

export interface Editor {
  /** Opens the code after the prelude, and returns the position of `§` in it. */
  open(code: string): number;
  errors(): { start?: number; message: string }[];
  completions(code: string): string[];
  hover(code: string): string;
  declarations(): ts.EmitOutput;
}

/** One file of a user's program in the language service, which is what editors ask. */
export function createEditor(prelude: string): Editor {
  let text = '';
  let version = 0;
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getScriptFileNames: () => [FILE],
    getScriptVersion: (name) => String(name === FILE && version),
    getScriptSnapshot: (name) =>
      ts.ScriptSnapshot.fromString(name === FILE ? text : (ts.sys.readFile(name) ?? '')),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getCompilationSettings: () => ({
      strict: true,
      declaration: true,
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.Preserve,
      types: [],
      paths: { '@remold/core': [fileURLToPath(new URL('../../index.ts', import.meta.url))] },
    }),
  });

  const open = (code: string): number => {
    text = prelude + code.replace('§', '');
    version++;
    return prelude.length + code.indexOf('§');
  };

  return {
    open,
    errors: () =>
      service.getSemanticDiagnostics(FILE).map(({ start, messageText }) => ({
        start,
        message: ts.flattenDiagnosticMessageText(messageText, '\n'),
      })),
    completions: (code) =>
      service.getCompletionsAtPosition(FILE, open(code), {})?.entries.map(({ name }) => name) ?? [],
    hover: (code) =>
      ts
        .displayPartsToString(service.getQuickInfoAtPosition(FILE, open(code))?.displayParts)
        .replace(/\s+/g, ' '),
    declarations: () => service.getEmitOutput(FILE, true),
  };
}
