import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BIN, project } from '../test/remold';

const mappers = {
  'id.json': { id: ['n', 'integer'] },
  'm.mjs': 'export const same = (value) => value;',
};

function run(content, flags = [], mapper = 'id.json') {
  const { remold, read } = project({ ...mappers, in: content, bad: '' });
  return { ...remold(['map', mapper, 'in', '--rejects', 'bad', ...flags]), bad: read('bad') };
}

const pretty = (...values) => values.map((value) => `${JSON.stringify(value, null, 2)}\n`).join('');
const fine = (stdout) => ({ status: 0, stdout, stderr: '', bad: stdout === ARRAY ? '[]\n' : '' });
const LINES = '{"id":1}\n{"id":2}\n';
const ARRAY = '[\n{"id":1},\n{"id":2}\n]\n';

describe('values one after another', () => {
  test('are mapped and rejected one by one', () => {
    expect(run(pretty({ n: 1 }, { n: 'x' }, { n: 3 }))).toEqual({
      status: 1,
      stdout: pretty({ id: 1 }, { id: 3 }),
      stderr: expect.stringMatching(/^line 4: Mapping error.*\n3 read, 2 written, 1 rejected\n$/),
      bad: pretty({ n: 'x' }),
    });
  });

  test('may be of any kind, also at the start and the end', () => {
    const text = pretty(null, {}, { a: [1] }, [2], 'x', 7);
    expect(run(text.trimEnd(), [], 'm.mjs#same')).toEqual(fine(text));
  });

  test('may share one line, unless it is one of JSON Lines', () => {
    expect(run('{"n":1}{"n":2}')).toEqual(fine(pretty({ id: 1 }, { id: 2 })));
    expect(run('{"n":8}{"n":9}\n{"n":1}\n{"n":2}\n')).toMatchObject({ status: 1, stdout: LINES });
  });

  test('that are arrays need a flag that says what a record is', () => {
    const text = pretty([{ n: 1 }], [{ n: 2 }]);
    expect(run(text)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/"--at \.".*--format values/),
    });
    expect(run(text, ['--at', '.'])).toEqual(fine(ARRAY));
    expect(run(text, ['--format', 'values'], 'm.mjs#same')).toEqual(fine(text));
  });
});

describe('lines that end in CR', () => {
  test.each([
    ['{"n":1}\r{"n":2}\r', LINES],
    ['{"n":1}\r{"n":2}\n', LINES],
    ['{"n":\r1}\n{"n":2}\n', LINES],
    ['[\r{"n":1},\r{"n":2}\r]', ARRAY],
  ])('are read in %j', (input, output) => {
    expect(run(input)).toEqual(fine(output));
  });

  test('are counted across chunks', () => {
    expect(run(`${'{"n":1}\r'.repeat(20_000)}{}\r`).stderr).toMatch(/^line 20001: /);
  });
});

describe('gzip', () => {
  const packed = gzipSync('{"n":1}\n{"n":2}\n');

  test('is known by its content, in a file and on standard input', () => {
    expect(run(packed)).toEqual(fine(LINES));
    expect(project(mappers).remold(['map', 'id.json'], packed).stdout).toBe(LINES);
  });

  test('may have several members, or padding', () => {
    expect(run(Buffer.concat([packed, packed]))).toEqual(fine(LINES + LINES));
    expect(run(Buffer.concat([packed, Buffer.alloc(100_000)]))).toEqual(fine(LINES));
  });

  test('that is cut short yields its whole records, and says so', () => {
    const text = Array.from({ length: 50_000 }, (_, n) => `{"n":${n}}\n`).join('');
    const { status, stdout, stderr } = run(gzipSync(text).subarray(0, -100));
    expect([status, stderr]).toEqual([2, 'remold: in: the gzip data is cut short.\n']);
    expect(text.replaceAll('"n"', '"id"').startsWith(stdout)).toBe(true);
    expect(stdout).toContain('{"id":49000}');
  });

  test.each([
    ['a bare header', packed.subarray(0, 2), 'cut short'],
    ['a wrong checksum', Buffer.concat([packed.subarray(0, -8), Buffer.alloc(8, 1)]), 'damaged'],
    ['a zip file', Buffer.from('PK\x03\x04rest'), 'is a zip file'],
  ])('refuses %s', (_, bytes, cause) => {
    expect(run(bytes)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  });
});

describe('--at', () => {
  test.each([
    ['statuses', '{"a":{"statuses":[7]},"b":"]}","statuses":[{"n":1},{"n":2}],"c":3}'],
    ['.data.items[]', pretty({ data: { items: [{ n: 1 }, { n: 2 }], next: null } })],
    ['["a.b"].é', '{"a.b":{"\\u00e9":[{"n":1},{"n":2}]}}'],
    ['page', '{"page":[{"n":1}]}\n{"page":[]}\n{"page":[{"n":2}]}\n'],
  ])('reads the records at %s', (path, input) => {
    expect(run(input, ['--at', path])).toEqual(
      expect.objectContaining({ status: 0, stdout: ARRAY, stderr: '' }),
    );
  });

  test('passes over a huge member', () => {
    const input = { other: Array(400_000).fill({ a: ']' }), rows: [{ n: 1 }, { n: 2 }] };
    expect(run(input, ['--at', 'rows']).stdout).toBe(ARRAY);
  });

  test.each([
    ['statusse', '{"statuses":[]}', 'the input has no key "statusse"; it has "statuses"'],
    ['data.rows', '{"data":{"a":1,"b":2}}', '"data" has no key "rows"; it has "a", "b"'],
    ['data', '{"data":{"items":[]}}', '"data" is an object, not an array; it has "items"'],
    ['data', '{"data":null}', '"data" is null, where an array is needed'],
    ['data', '[{"data":[]}]', 'the input is an array, where an object is needed'],
    ['data', '{"a":tru,"data":[]}', 'not valid JSON'],
    ['data', '{"data":[]', 'ends too early'],
    ['data', '', 'ends too early'],
    ['data[0]', '{}', 'no index'],
  ])('%s is refused for %j', (path, input, cause) => {
    expect(run(input, ['--at', path])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
  });

  test('writes rejects that the same command reads', () => {
    const { bad } = run('{"a":{"b":[{"n":"x"},{"n":0},{"n":"y"}]},"c":1}', ['--at', 'a.b']);
    expect(run(bad.replace('x', '1').replace('y', '2'), ['--at', 'a.b']).stdout).toBe(ARRAY);
  });

  test('answers before the envelope ends', async () => {
    const args = [BIN, 'map', 'id.json', '--at', 'rows'];
    const child = spawn(process.execPath, args, { cwd: project(mappers).folder });
    onTestFinished(() => void child.kill());
    child.stdin.write('{"rows":[{"n":1},');
    expect(String(await once(child.stdout, 'data'))).toBe('[\n{"id":1}');
  });
});

describe('a file that is not JSON', () => {
  const array = pretty([{ n: 1 }, { n: 2 }]);

  test.each([
    [`// users\n${array}`, 'comment'],
    [`# users\n[{"n":1}]\n`, 'comment'],
    [`/* users\n [old] */ ${array}`, 'comment'],
    [`\`\`\`json\n${array}\`\`\`\n`, 'Markdown'],
    ['Here it is:\n\n```\n[{"n":1}]\n```\nEnjoy.\n', 'Markdown'],
    [`HTTP/1.1 200 OK\n\n${pretty({ n: 1 })}`, 'other text'],
    ['n,name\r\n1,"Lee, Ann"\r\n2,Bo\r\n', 'CSV'],
    ['"n";"tags"\n1;"{""a"":1}"\n', 'CSV'],
    ['n\tname\n1\tAnn\n', 'tab-separated'],
  ])('gets one message: %j', (input, cause) => {
    expect(run(input)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(new RegExp(`^remold: in .*${cause}.*\\n$`)),
      bad: '',
    });
  });

  test.each(['# users\n', '```\n', 'a,b\nc,d\ne,f\n', 'started\n[INFO] a\n[INFO] b\n'])(
    'is not JSON Lines after %j',
    (start) => {
      expect(run(`${start}{"n":1}\n{"n":2}\n`)).toMatchObject({
        status: 1,
        stdout: LINES,
        bad: start,
      });
    },
  );
});

describe('after a syntax error', () => {
  const tail = ',\n{"n":3}'.repeat(30_000);

  test.each([
    [[], `[{"n":0},{"n":"x"},{"n":oops}${tail}]`],
    [['--at', 'rows'], `{"rows":[{"n":0},{"n":"x"},{"n":oops}${tail}],"next":null}`],
  ])('the rest of an array is in the rejects, ready to be mended %j', (flags, input) => {
    const { status, stdout, stderr, bad } = run(input, flags);
    expect([status, JSON.parse(stdout)]).toEqual([2, [{ id: 0 }]]);
    expect(stderr).toContain('The unread rest is in bad.');
    const again = run(bad.replace('"x"', '1').replace('oops', '2'), flags);
    expect(JSON.parse(again.stdout).map(({ id }) => id)).toEqual([1, 2, ...Array(30_000).fill(3)]);
  });

  test.each([
    ['[\n{"n":1}\n{"n":2}]', '[\n{"n":2}]'],
    ['[{"n":1},{"n"', '[\n{"n"'],
    ['[{"n":1},', '[]\n'],
    ['[\n{"n":1}]\n[{"n":2}]', '[]\n[{"n":2}]'],
    ['{\n"n":1\n}\n{\n"n":x\n}\n{\n"n":3\n}\n', '{\n"n":x\n}\n{\n"n":3\n}\n'],
  ])('nothing of %j is lost', (input, bad) => {
    expect(run(input)).toMatchObject({ status: 2, bad });
  });
});

test.each([
  ['{"n":NaN}', 'JSON has no NaN'],
  ['{"n":-Infinity}', 'JSON has no -Infinity'],
  ['{"n":1,}', 'no trailing comma'],
  ['{"n":1 /* one */}', 'no comments'],
  ["{'n':1}", 'double quotes'],
])('the fault in %s is named, on a line and in an array', (record, cause) => {
  expect(run(`{"n":1}\n${record}\n`).stderr).toContain(cause);
  expect(run(`[\n${record}\n]`).stderr).toContain(cause);
});

test('a comma after the last item is named', () => {
  expect(run('[\n{"n":1},\n]').stderr).toContain('no trailing comma');
});
