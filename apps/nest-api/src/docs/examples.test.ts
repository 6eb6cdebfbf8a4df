import { dereference } from '@readme/openapi-parser';
import { expect, onTestFinished, test } from 'vitest';
import { createApp, documentOf } from '../app';

/** What Swagger UI fills in. It would invent any value that the document does not provide. */
function exampleOf(schema, name) {
  const { example, properties, allOf = [], anyOf = [] } = schema;
  if (example !== undefined) return example;
  if (properties) {
    const entries = Object.entries(properties).map(([key, inner]) => [key, exampleOf(inner, key)]);
    return Object.fromEntries(entries);
  }
  if (schema.default !== undefined) return schema.default;
  const [inner] = [...allOf, ...anyOf];
  if (!inner) throw new Error(`"${name}" has no example`);
  return exampleOf(inner, name);
}

function requestOf(path, { parameters = [], requestBody }) {
  const query = new URLSearchParams();
  const headers = { 'Content-Type': 'application/json' };
  for (const { name, in: place, required, schema } of parameters) {
    const value = required ? exampleOf(schema, name) : (schema.example ?? schema.default);
    if (value === undefined) continue;
    if (place === 'path') path = path.replace(`{${name}}`, value);
    else if (place === 'query') query.set(name, value);
    else headers[name] = value;
  }
  const schema = requestBody?.content['application/json'].schema;
  const body = schema && JSON.stringify(exampleOf(schema, 'body'));
  return { url: `${path}?${query}`, headers, body };
}

test('each request that Swagger UI fills in succeeds as it stands', async () => {
  const app = await createApp();
  onTestFinished(() => app.close());
  await app.listen(0, '127.0.0.1');
  const origin = await app.getUrl();
  const { paths } = await dereference(JSON.parse(JSON.stringify(documentOf(app))));

  const sent = [];
  for (const [path, operations] of Object.entries(paths)) {
    for (const [method, operation] of Object.entries(operations)) {
      // No example can choose a file.
      if (operation.requestBody?.content['multipart/form-data']) continue;
      const { url, ...init } = requestOf(path, operation);
      const response = await fetch(origin + url, { method: method.toUpperCase(), ...init });
      expect(response.ok, `${method} ${url}: ${await response.text()}`).toBe(true);
      sent.push(`${method} ${path}`);
    }
  }
  expect(sent).toEqual(expect.arrayContaining(['post /members', 'patch /members/{id}']));
});
