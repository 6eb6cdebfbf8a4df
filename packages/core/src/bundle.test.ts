import { integer, mapper, MappingError } from '@remold/core';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { issuesOf } from './errors/test/issues-of';

async function bundle(names, format = 'esm') {
  const { outputFiles } = await build({
    stdin: { contents: `export ${names} from './index';`, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    write: false,
    platform: 'browser',
    format,
  });
  return outputFiles[0].text;
}

async function loadCopy() {
  const module = { exports: {} };
  new Function('module', await bundle('*', 'cjs'))(module);
  return module.exports;
}

test('a bundle holds only the converters and combinators that it uses', async () => {
  const [small, whole] = await Promise.all([bundle('{ mapper, string }'), bundle('*')]);
  for (const trace of [
    /DateTimeFormat/,
    /javascript/,
    /a UUID/,
    /circular/,
    /maxBatch/,
    /AbortController/,
  ]) {
    expect(whole).toMatch(trace);
    expect(small).not.toMatch(trace);
  }
});

test('the main entry holds nothing of compat or helpers', async () => {
  expect(await bundle('*')).not.toMatch(/MapperX|Extra fields|InvalidStateError/);
});

test('instanceof MappingError holds across copies', async () => {
  const [first, second] = await Promise.all([loadCopy(), loadCopy()]);
  const { error } = first.mapper({ a: 'a' }).safe({});
  expect(first.MappingError).not.toBe(second.MappingError);
  expect(error).toBeInstanceOf(second.MappingError);
  expect(error).toBeInstanceOf(Error);
  for (const other of [new Error('other'), null, 'text'])
    expect(other instanceof MappingError).toBe(false);
});

test('a subclass matches its own errors only', () => {
  class Special extends MappingError {}
  expect(new Special([])).toBeInstanceOf(MappingError);
  expect(new Special([])).toBeInstanceOf(Special);
  expect(new MappingError([])).not.toBeInstanceOf(Special);
});

test('steps of one copy work in a mapper of another', async () => {
  const other = await loadCopy();
  const map = mapper({ list: other.each(other.mapper({ n: integer })) });
  expect(map({ list: [{ n: '1' }] })).toStrictEqual({ list: [{ n: 1 }] });
  expect(issuesOf(map, { list: [{ n: 'x' }] })).toEqual(['invalid_value list.0.n']);
});

test('tolerant holds neither the record limit of narrow nor the checks of checkFields', async () => {
  const [small, whole] = await Promise.all([bundle('{ mapper, tolerant }'), bundle('*')]);
  for (const trace of [/fewer relations/, /reuseFrom/, /setAside/]) {
    expect(whole).toMatch(trace);
    expect(small).not.toMatch(trace);
  }
});

test('a client holds tolerant only if an operation passes it in', async () => {
  expect(await bundle('{ tolerant }')).toMatch(/dropped/);
  expect(await bundle('* from "./client"; export { mapper }')).not.toMatch(/dropped/);
});
