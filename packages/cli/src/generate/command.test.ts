import { check } from 'prettier';
import { expect, test, vi } from 'vitest';
import { project } from '../test/remold';
import { object, openApi, ref, text } from './test/generated';

vi.setConfig({ testTimeout: 60_000 });

const spec = openApi({
  Order: object({ buyer: ref('User') }),
  User: object({ full_name: text }),
  Remote: { $ref: 'http://127.0.0.1:1/remote.json#/Remote' },
});

test('--schema prints a schema after those that it needs, and no others', () => {
  const { status, stdout } = project({ 'spec.json': spec }).remold([
    'generate',
    'spec.json',
    '--schema',
    'Order',
  ]);
  expect(status).toBe(0);
  expect(stdout.match(/(?<=export const )\w+/g)).toEqual(['toUser', 'toOrder']);
});

test("formats with the project's Prettier settings, and --check notices a change", async () => {
  const style = { semi: false, useTabs: true };
  const { remold, read, write } = project({ 'spec.json': spec, '.prettierrc': style });
  const args = ['generate', 'spec.json', '--schema', 'User', '-o', 'src/api.ts'];
  expect(remold([...args, '--check'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('does not exist'),
  });
  expect(remold(args)).toEqual({ status: 0, stdout: '', stderr: '' });
  const code = read('src/api.ts');
  expect(await check(code, { ...style, parser: 'typescript' })).toBe(true);

  write('src/api.ts', code.replaceAll('\n', '\r\n'));
  expect(remold([...args, '--check']).status).toBe(0);
  write('spec.json', openApi({ User: object({ name: text }) }));
  expect(remold([...args, '--check'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('out of date'),
  });
  expect(read('src/api.ts')).toContain('fullName');
});

test.each([
  [['spec.json'], 'http://127.0.0.1:1/remote.json is a URL'],
  [['spec.json', '--schema', 'user'], 'no schema "user"; it has User'],
  [['spec.json', '--check'], '--check needs'],
  [['spec.json', '-o', 'spec.json'], 'is the spec itself'],
  [['dangling.json'], '"#/components/schemas/Gone" at #/components/schemas/A'],
  [['empty.json'], 'has no schemas'],
  [['other.json'], 'no OpenAPI 3 or Swagger 2 file'],
])('%j cannot run, and says why', (args, message) => {
  const { remold } = project({
    'spec.json': spec,
    'dangling.json': openApi({ A: ref('Gone') }),
    'empty.json': openApi({}),
    'other.json': { name: 'other' },
  });
  expect(remold(['generate', ...args])).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
