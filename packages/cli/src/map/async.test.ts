import { expect, test } from 'vitest';
import { project } from '../test/remold';

const module = `
  import { appendFileSync } from 'node:fs';
  import { setTimeout } from 'node:timers/promises';
  import { awaited, integer, load, mapper, string } from '@remold/core';

  // Simulates a connection pool that is never closed.
  let pool;
  const users = load(async (ids, context) => {
    pool ??= setInterval(() => {}, 1000);
    appendFileSync('fetches', ids.length + '\\n');
    await setTimeout(1);
    if (ids.includes(666)) throw new Error('the database is down');
    return ids.filter((id) => id > 0).map((id) => ({ id, name: context + id })).reverse();
  }, { by: 'id' });

  export default mapper({ n: integer, user: ['id', users, { name: string }] }).withContext('u');
  export const stuck = mapper({ n: awaited(() => new Promise(() => {})) });`;

const lines = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join('');
const rows = (count) => Array.from({ length: count }, (_, n) => ({ n, id: n + 1000 }));
const mapped = ({ n, id }) => ({ n, user: { name: `u${id}` } });

function run(content, command, ...flags) {
  const { remold, read } = project({ 'm.mjs': module, in: content });
  const fetches = () => read('fetches').trim().split('\n').map(Number);
  return { ...remold([command, 'm.mjs', 'in', ...flags]), read, fetches };
}

test('loads for many records at once, keeps their order, and ends', () => {
  const { status, stdout, fetches } = run(lines(rows(5000)), 'map');
  expect([status, stdout]).toEqual([0, lines(rows(5000).map(mapped))]);
  expect(fetches().length).toBeLessThan(50);
  expect(Math.max(...fetches())).toBeLessThanOrEqual(1000);
});

test('rejects each bad record with its line and every reason', () => {
  const bad = ['{broken', '{"n":"x","id":-1}'];
  const input = [bad[0], '{"n":1,"id":1}', '', bad[1], '{"n":2,"id":2}'].join('\n');
  const { status, stdout, stderr, read } = run(input, 'map', '--rejects=bad', '--format=lines');
  expect([status, stdout]).toEqual([1, lines([1, 2].map((n) => mapped({ n, id: n })))]);
  expect(read('bad')).toBe(`${bad.join('\n')}\n`);
  expect(stderr).toMatch(
    /^line 1: .*\nline 4: .*"n".*\nline 4: .*no result.*\n4 read, 2 written, 2 rejected\n$/,
  );
});

test('rejects the records of a fetch that fails', () => {
  const { status, stdout, stderr } = run([{ n: 1, id: 666 }], 'map');
  expect([status, stdout]).toEqual([1, '[]\n']);
  expect(stderr).toMatch(/^line 1, index 0: .*the database is down/);
});

test('audits with batched loads', () => {
  const { status, stdout, fetches } = run([...rows(300), { n: 1, id: -1, x: 1 }], 'audit');
  expect(status).toBe(1);
  expect(stdout).toMatch(/^missing +id +1 .*in, record 301/m);
  expect(stdout).toMatch(/^unmapped +x +1 /m);
  expect(fetches().length).toBeLessThan(30);
});

test.each(['map', 'audit'])('%s stops at a promise that never settles', (command) => {
  const { remold } = project({ 'm.mjs': module, in: { n: 1 } });
  expect(remold([command, 'm.mjs#stuck', 'in'])).toMatchObject({
    status: 2,
    stderr: 'remold: the mapper waits for a promise that never settles\n',
  });
});
