import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BIN, project } from '../test/remold';

const mappers = {
  'id.json': { id: ['n', 'integer'] },
  'm.mjs': `export const same = (value) => value;
    export const odd = ({ kind }) => {
      const loop = {};
      loop.loop = loop;
      return { ok: 1, nan: { a: [NaN] }, date: { at: new Date('') }, set: new Set([1]), loop }[kind];
    };`,
};

function run(mapper, content, ...flags) {
  const { remold, read } = project({ ...mappers, in: content });
  return { ...remold(['map', mapper, 'in', '--rejects', 'bad', ...flags]), bad: read('bad') };
}

function start(...args) {
  const child = spawn(process.execPath, [BIN, 'map', ...args], { cwd: project(mappers).folder });
  child.stdin.on('error', () => {});
  onTestFinished(() => void child.kill());
  return child;
}

describe('forms', () => {
  test.each([
    ['an object', '{"n":1}', '{"id":1}\n'],
    ['a pretty object', '{\r\n  "n": 1\r\n}\r\n', '{\n  "id": 1\n}\n'],
    ['an object with a whole line in it', '{"n":1,"a":\n{"n":2}\n}', '{\n  "id": 1\n}\n'],
    ['an array', '[{"n":1},{"n":2}]\n\n', '[\n{"id":1},\n{"id":2}\n]\n'],
    ['an empty array', ' [ ] ', '[]\n'],
    ['lines', '\n{"n":1}\r\n \r\n\uFEFF{"n":2}', '{"id":1}\n{"id":2}\n'],
    ['nothing', '', ''],
  ])('maps %s', (_, input, stdout) => {
    expect(project(mappers).remold(['map', 'id.json'], input)).toEqual({
      status: 0,
      stdout,
      stderr: '',
    });
  });

  test.each(['{"n":', '{', '{"n":"cut', 'n":0}', '[INFO] start', '[1,'])(
    'maps the lines after %s',
    (first) => {
      const result = run('id.json', `${first}\n{"n":1}\n{"n":2}\n`);
      expect(result).toMatchObject({
        status: 1,
        stdout: '{"id":1}\n{"id":2}\n',
        bad: `${first}\n`,
      });
      expect(result.stderr).toMatch(/^line 1: not valid JSON.*\n3 read, 2 written, 1 rejected\n$/);
    },
  );

  test('reads lines that are arrays, and a lone one by --format', () => {
    expect(run('m.mjs#same', '[1,2]\n[3]\n').stdout).toBe('[1,2]\n[3]\n');
    expect(run('m.mjs#same', '[1,2]\n', '--format', 'lines').stdout).toBe('[1,2]\n');
    expect(run('id.json', '{"n":1}', '--format', 'array').stderr).toContain(
      'expected a JSON array',
    );
  });

  test('keeps any value, and any rejected text, across chunks', () => {
    const values = fc.sample(fc.jsonValue({ stringUnit: 'binary' }), { seed: 1, numRuns: 4000 });
    const texts = [
      ...values
        .map((value) => JSON.stringify(value, null, 1))
        .filter((text) => !/\d{16}/.test(text)),
      '{"\uFEFFa":"\\ud83d\\ude00 \\ud83d \\u00e9\\n","__proto__":1}',
      '["\\uFEFFb"]',
      '1.50',
      JSON.stringify('\\"x'.repeat(100_000)),
      JSON.stringify('é😀'.repeat(50_000)),
    ];
    const input = `[${texts.join(' ,\n')}]`;
    expect(JSON.stringify(JSON.parse(run('m.mjs#same', input).stdout))).toBe(
      JSON.stringify(JSON.parse(input)),
    );
    expect(run('id.json', input).bad).toBe(`[\n${texts.join(',\n')}\n]\n`);
  });
});

describe('bad records', () => {
  test('are named by line and index, and can be mended and fed in again', () => {
    const { status, stdout, stderr, bad } = run('id.json', '[\n{"n":1},\n\n{ "n":\n"x" }\n]');
    expect([status, stdout, bad]).toEqual([1, '[\n{"id":1}\n]\n', '[\n{ "n":\n"x" }\n]\n']);
    expect(stderr).toMatch(/^line 4, index 1: Mapping error at "id"/);
    expect(run('id.json', bad.replace('x', '2')).stdout).toBe('[\n{"id":2}\n]\n');
  });

  test.each([
    [
      '[\n{"n":1},\n{"n":x},\n{"n":3}\n]',
      "line 3: not valid JSON: Object value expected after ':'. Reading stopped at index 1.",
    ],
    ['[{"n":1},\n]', "line 2: not valid JSON: Array item expected but got ']'"],
    ['[\n{"n":1}\n{"n":2}]', "line 3: not valid JSON: Comma ',' or ']' expected"],
    ['[\n{"n":1},\n{\n"n":"2},\n{"n":3}]', 'line 4: not valid JSON: Invalid character'],
    ['[{"n":1},{"n"', 'line 1: not valid JSON: the input ends too early'],
    ['[\n{"n":1}]\n[]', 'line 3: more follows'],
    ['[\n{"n":1}]\n7', 'line 3: more follows'],
  ])('end the array %j as valid JSON', (input, message) => {
    const { status, stdout, stderr } = run('id.json', input);
    expect([status, JSON.parse(stdout)]).toEqual([2, [{ id: 1 }]]);
    expect(stderr).toContain(message);
  });

  test('name the line in a broken object', () => {
    expect(run('id.json', '{\n"a": 1\n"n": 2\n}')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('remold: in, line 3: not valid JSON: Comma'),
    });
  });

  test('include results that JSON cannot hold', () => {
    const kinds = ['nan', 'date', 'set', 'loop', 'none', 'ok'];
    const { stdout, stderr } = run(
      'm.mjs#odd',
      kinds.map((kind) => JSON.stringify({ kind })).join('\n'),
    );
    expect(stdout).toBe('1\n');
    expect(stderr).toMatch(
      /"a\[0\]" is NaN\n.*invalid date\n.*Set\n.*circular.*\n.*undefined\n6 read/,
    );
  });

  test.each(['in', 'link', 'id.json'])('are never written over %s', (name) => {
    const { remold, read, folder } = project({ ...mappers, in: '{}' });
    symlinkSync('in', join(folder, 'link'));
    const before = read(name);
    expect(remold(['map', 'id.json', 'in', '--rejects', name]).status).toBe(2);
    expect(read(name)).toBe(before);
  });
});

describe('numbers', () => {
  const record = '{"a":[{"b":-9007199254740993}],"c":"12345678901234567890","d":0.5}';

  test.each([`${record}\n`, `[\n${record}\n]\n`])('keep every digit in %j', (input) => {
    expect(run('m.mjs#same', input).stdout).toBe(input);
  });

  test('are told from digits in text, and from broken JSON', () => {
    const good =
      '["a, 9007199254740993]",9007199254740993]\n9007199254740993\n{"__proto__":9007199254740993}\n';
    const bad = '[09007199254740993]\n{9007199254740993:1}\n';
    expect(run('m.mjs#same', good + bad)).toMatchObject({ stdout: good, bad });
  });

  test('reach string and bigint whole', () => {
    const { remold } = project({ 'm.json': { s: ['n', 'string'], b: ['n', 'bigint'] } });
    expect(remold(['map', 'm.json'], '{"n":9007199254740993}').stdout).toBe(
      '{"s":"9007199254740993","b":9007199254740993}\n',
    );
  });

  test('never turn into null', () => {
    expect(run('m.mjs#same', '{"a":1e999}\n')).toMatchObject({ status: 1, bad: '{"a":1e999}\n' });
  });
});

describe('encodings', () => {
  const text = `${JSON.stringify({ a: 'é😀€'.repeat(30_000) })}\n{"b":1}\n`;
  const utf16 = (content) => Buffer.from(content, 'utf16le');

  test.each([
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16LE', utf16(text)],
    ['UTF-16LE with a mark', utf16(`\uFEFF${text}`)],
    ['UTF-16BE', utf16(text).swap16()],
    ['UTF-16BE with a mark', utf16(`\uFEFF${text}`).swap16()],
  ])('reads %s', (_, bytes) => {
    expect(run('m.mjs#same', bytes).stdout).toBe(text);
  });

  test('refuses other bytes by line, after the lines before them', () => {
    expect(run('m.mjs#same', Buffer.from('{"a":1}\n\n{"a":"é"}\n', 'latin1'))).toMatchObject({
      status: 2,
      stdout: '{"a":1}\n',
      stderr: expect.stringContaining('in, line 3: the encoding is neither UTF-8 nor UTF-16'),
    });
  });
});

describe('pipes', () => {
  test.each([
    ['{"n":1}\n', '{"id":1}\n'],
    ['[\n{"n":1}', '[\n{"id":1}'],
    ['[{"n":1},', '[\n{"id":1}'],
  ])('answers %j before the input ends', async (input, output) => {
    const child = start('id.json');
    child.stdin.write(input);
    expect(String(await once(child.stdout, 'data'))).toBe(output);
  });

  test('stops at a lost bracket without reading the rest', async () => {
    const child = start('id.json');
    const stderr = child.stderr.toArray();
    child.stdin.write(`[\n{"n":1,\n${'{"n":2},\n'.repeat(200_000)}`);
    expect(await once(child, 'exit')).toEqual([2, null]);
    expect(String(await stderr)).toContain('line 3: not valid JSON');
  });

  test('ends quietly when the reader leaves, though the input stays open', async () => {
    const child = start('id.json');
    const stderr = child.stderr.toArray();
    child.stdout.destroy();
    child.stdin.write('{"n":1}\n');
    expect(await once(child, 'exit')).toEqual([0, null]);
    expect(await stderr).toEqual([]);
  });

  test.runIf(existsSync('/dev/full'))('reports a full disk', () => {
    const { folder, remold } = project(mappers);
    const full = openSync('/dev/full', 'w');
    onTestFinished(() => closeSync(full));
    const options = { cwd: folder, input: '{"n":1}', stdio: ['pipe', full, 'pipe'] };
    const { status, stderr } = spawnSync(process.execPath, [BIN, 'map', 'id.json'], options);
    expect([status, String(stderr)]).toEqual([
      2,
      'remold: cannot write standard output: no space left on device\n',
    ]);
    expect(remold(['map', 'id.json', '--rejects', '/dev/full'], '{}').status).toBe(2);
  });
});
