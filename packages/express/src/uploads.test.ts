import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { asIs, each, file, mapper, optional, string } from '@remold/core';
import { mappingErrorHandler, mapRequest } from '@remold/express';
import multer from 'multer';
import { afterAll, describe, expect, test } from 'vitest';
import { serve, versions } from './test/serve';

const dest = mkdtempSync(join(tmpdir(), 'remold-uploads-'));
afterAll(() => rmSync(dest, { recursive: true }));

const png = new File(['pixels'], 'scan.png', { type: 'image/png' });
const facts = { name: 'scan.png', type: 'image/png', size: 6 };
const toUpload = mapper(
  {
    title: string,
    scan: file({ maxSize: 6, types: ['image/*'] }),
    extras: optional(each(file())),
  },
  { unknownKeys: 'error' },
);

function form(...entries) {
  const body = new FormData();
  for (const [name, value] of entries) body.append(name, value);
  return { body };
}

describe.each(versions)('Express $version', ({ express }) => {
  async function start(parser, body = toUpload) {
    const app = express();
    app.post('/', express.json(), parser, mapRequest({ body }), async (req, res) => {
      const bytes = await req.body.scan?.bytes();
      res.json({ ...req.body, content: bytes && Buffer.from(bytes).toString() });
    });
    app.use(mappingErrorHandler());
    const request = await serve(app);
    return async (init) => (await request('/', { method: 'POST', ...init })).json();
  }

  describe.each([{}, { dest }])('Multer with %j', (options) => {
    const upload = multer(options);

    test.each([
      ['single', upload.single('scan')],
      ['array', upload.array('scan')],
      ['fields', upload.fields([{ name: 'scan' }, { name: 'extras' }])],
      ['any', upload.any()],
    ])('%s', async (_, parser) => {
      const send = await start(parser);
      expect(await send(form(['title', 'a'], ['scan', png]))).toEqual({
        title: 'a',
        scan: facts,
        content: 'pixels',
      });
    });

    test('one file or several make a list, and an empty input is absent', async () => {
      const send = await start(upload.any());
      const extras = async (...files) =>
        (await send(form(['title', 'a'], ['scan', png], ...files.map((one) => ['extras', one]))))
          .extras;

      expect(await extras(png)).toEqual([facts]);
      expect(await extras(png, png)).toEqual([facts, facts]);
      expect(await extras(new File([], ''))).toBeUndefined();
    });

    test('a step that copies a file sends nothing of the server', async () => {
      const send = await start(upload.any(), mapper({ note: asIs, scan: optional(file()) }));
      expect(await send(form(['note', png]))).toEqual({ note: facts });
    });
  });

  test('bad, missing and unknown files are in one 400 with the other issues', async () => {
    const send = await start(multer().any());
    const issues = async (...entries) =>
      (await send(form(...entries))).errors.map(({ path, reason }) => `${path}: ${reason}`).sort();

    expect(await issues(['other', png])).toEqual([
      'other: unknown_key',
      'scan: missing',
      'title: missing',
    ]);
    expect(await issues(['scan', new File(['1234567'], 'a.png')], ['title', png])).toEqual([
      'scan: file_size',
      'title: invalid_type',
    ]);
    expect(await issues(['title', 'a'], ['scan', new File(['a'], 'a.txt')])).toEqual([
      'scan: file_type',
    ]);
    expect(await issues(['title', 'a'], ['scan', png], ['scan', png])).toHaveLength(1);
  });

  test('a file is read under a name with brackets, beside the text of its row', async () => {
    const toRows = mapper({ rows: each({ note: string, scan: file() }), extras: each(file()) });
    const send = await start(multer().any(), toRows);

    expect(
      await send(form(['rows[0][note]', 'a'], ['rows[0][scan]', png], ['extras[]', png])),
    ).toEqual({ rows: [{ note: 'a', scan: facts }], extras: [facts] });
  });

  test('neither JSON nor text fields can pose as a file', async () => {
    const send = await start(multer({ dest }).any());
    const fake = { fieldname: 'scan', originalname: 'a.png', mimetype: 'image/png', size: 1 };
    const scan = { ...fake, ...facts, path: join(dest, 'other'), bytes: 'a', buffer: 'a' };
    const asFields = Object.entries(scan).map(([key, value]) => [`scan[${key}]`, String(value)]);

    for (const init of [
      {
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ title: 'a', scan }),
      },
      form(['title', 'a'], ...asFields),
      form(['title', 'a'], ...asFields, ['scan[buffer]', png]),
    ]) {
      expect((await send(init)).errors).toContainEqual(
        expect.objectContaining({ path: expect.arrayContaining(['scan']) }),
      );
    }
  });

  test('a mapper with no file step does not see the files', async () => {
    const toTitle = mapper({ title: string }, { unknownKeys: 'error' });
    const send = await start(multer().single('scan'), toTitle);
    expect(await send(form(['title', 'a'], ['scan', png]))).toEqual({ title: 'a' });
  });
});
