import { compileFunction } from 'node:vm';
import { MappingError } from '@remold/core';
import { expect, vi } from 'vitest';

export { expectTypeOf } from 'vitest';

type Statement = () => Promise<unknown>;

/** Strings are matched too, so that a timestamp inside one stays text. */
const stringOrTimestamp = /(['"])(?:\\.|(?!\1).)*\1|\d{4}-\d\d-\d\dT[\d:.]+Z/g;

/** Reads a comment as JavaScript literals with commas between them. */
function valuesIn(comment: string): unknown {
  const literals = comment.replace(stringOrTimestamp, (match, quote) =>
    quote ? match : `new globalThis.Date('${match}')`,
  );
  try {
    const read = compileFunction(`'use strict'; return [${literals}];`, ['Date', 'MappingError']);
    return read.call(undefined, expect.any(Date), expect.any(MappingError));
  } catch (cause) {
    throw new Error(`Cannot read the result "// ${comment}".`, { cause });
  }
}

export async function expectValue(comment: string, statement: Statement): Promise<void> {
  expect([await statement()], `// ${comment}`).toStrictEqual(valuesIn(comment));
}

export async function expectLog(comment: string, statement: Statement): Promise<void> {
  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  log.mockClear();
  await statement();
  expect(log.mock.lastCall, `// ${comment}`).toStrictEqual(valuesIn(comment));
}

export async function expectThrow(comment: string, statement: Statement): Promise<void> {
  const [, name, message = ''] = /^throws (?:an? )?(\w*Error)(?:: (.+))?$/i.exec(comment) ?? [];
  if (!name) throw new Error(`Cannot read the result "// ${comment}".`);
  await expect(statement(), `// ${comment}`).rejects.toMatchObject({
    name,
    message: expect.stringContaining(message),
  });
}
