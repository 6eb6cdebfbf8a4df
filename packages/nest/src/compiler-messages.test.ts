import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

// Each case is a program of its own, since `Register` holds for a whole program.

const FILE = fileURLToPath(new URL('user-code.ts', import.meta.url));
const CONFIG = fileURLToPath(new URL('../tsconfig.json', import.meta.url));
const PRELUDE = `
import { of } from 'rxjs';
import { each, integer, typed } from '@remold/core';
import { mappingDefaults, mapRequest, mapResponse } from '@remold/express';
import { MapBody, MappingInterceptor, MapPipe, MapResponse, RemoldModule } from '@remold/nest';
import { mapWith } from '@remold/rxjs';
const row = { id: 1, name: 'ada' };
const toViewed = typed.strict<typeof row>().context<{ role: string }>().mapper({ id: integer });
`;

/** Each line with a comment must have one error that holds its text, and no other line any. */
function expectMessages(code: string) {
  const text = PRELUDE + code;
  const { options } = ts.getParsedCommandLineOfConfigFile(CONFIG, {}, ts.sys as never)!;
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === FILE ? text : ts.sys.readFile(name));
  const program = ts.createProgram([FILE], options, host);
  const file = program.getSourceFile(FILE)!;
  const lines = text.split('\n');
  const found = program
    .getSemanticDiagnostics(file)
    .map(({ start = 0, messageText }) => [
      lines[file.getLineAndCharacterOfPosition(start).line],
      ts.flattenDiagnosticMessageText(messageText, '\n'),
    ]);
  expect(found).toEqual(
    lines
      .filter((line) => line.includes('// '))
      .map((line) => [line, expect.stringContaining(line.split('// ')[1]!)]),
  );
}

test(
  'each mistake is one error on its line, which says how to fix it',
  { timeout: 120_000 },
  () => {
    expectMessages(`
const toRow = typed.strict<typeof row>().mapper({ id: integer });
class Handlers {
  @MapResponse(toRow) // give the source, or name its place with at
  async other() { return { nope: 1 }; }
  @MapResponse(toRow, { at: 'itmes' }) // the body has no part itmes: correct the option at
  misspelt() { return { items: [row] }; }
  @MapResponse(toRow, { many: true }) // this is not a list
  lone() { return row; }
  @MapResponse(toViewed) // give a context option
  blind() { return row; }
}
MapResponse(toViewed, { at: 'items' }); // give a context option
MapBody(toViewed); // give a context option
MapBody('row', toViewed); // give a context option
new MapPipe(each(toViewed)); // give a context option
mapResponse(toViewed); // give a context option
mapRequest({ body: toViewed }); // give a context option
mapWith(toViewed); // give a context option
of({ nope: 1 }).pipe(mapWith(toRow)); // give the source, or name its place with at
of({ items: [row] }).pipe(mapWith(toRow, { at: 'itmes' })); // the body has no part itmes
`);
  },
);

test('a registered context serves the servers, which must provide it', { timeout: 120_000 }, () => {
  expectMessages(`
declare module '@remold/core' { interface Register { context: { role: string; id: number } } }
const context = () => ({ role: 'admin', id: 1 });
const toLocal = typed.strict<typeof row>().context<{ lang: string }>().mapper({ id: integer });
class Handlers {
  @MapResponse(toViewed)
  one(@MapBody(toViewed) _body: unknown) { return row; }
  @MapResponse(toViewed) // give the source
  other() { return { nope: 1 }; }
}
new MapPipe(toViewed);
new MappingInterceptor(each(toViewed));
mapResponse(toViewed);
mapRequest({ body: toViewed });
mapResponse(toLocal, { context: () => ({ lang: 'no' }) });
mapResponse(toLocal); // give a context option
MapResponse(toLocal); // give a context option
mapWith(toViewed); // give a context option
mappingDefaults({ context });
mappingDefaults({ sealed: true });
mappingDefaults({ context: () => ({ id: 1 }) }); // 'role' is missing
RemoldModule.forRoot({ context });
RemoldModule.forRootAsync({ useFactory: async () => ({ context }) });
RemoldModule.forRoot(); // Expected 1 arguments
RemoldModule.forRoot({ sealed: true }); // 'context' is missing
RemoldModule.forRoot({ context: () => ({ id: 1 }) }); // 'role' is missing
RemoldModule.forRootAsync({ useFactory: () => ({}) }); // is not assignable
`);
});
