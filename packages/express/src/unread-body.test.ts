import { mapper, optional, string } from '@remold/core';
import { mapRequest } from '@remold/express';
import { describe, expect, test } from 'vitest';
import { serve, versions } from './test/serve';

describe.each(versions)('Express $version', ({ express }) => {
  const patch = async (type: string, body?: string) => {
    const toChanges = mapper({ internalName: ['name', optional(string)] });
    const app = express().set('env', 'test');
    app.patch('/', express.json(), mapRequest({ body: toChanges }), (req, res) =>
      res.json(req.body),
    );
    return (await serve(app))('/', { method: 'PATCH', headers: { 'content-type': type }, body });
  };

  test('a body that no parser read does not pass for an empty one', async () => {
    expect((await patch('text/plain', '{"name":"ada"}')).status).toBe(400);
    expect((await patch('text/plain')).status).toBe(400);
    expect((await patch('application/json', '{}')).status).toBe(200);
  });

  test("the default handler shows the client's keys, and not the server's", async () => {
    const text = await (await patch('application/json', '{"name":[]}')).text();
    expect(text).toContain('body.name: ');
    expect(text).not.toContain('internalName');
  });
});
