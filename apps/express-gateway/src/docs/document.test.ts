import { once } from 'node:events';
import { validate } from '@readme/openapi-parser';
import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createApp } from '../app';
import { loadExamples } from '../deliveries/examples';
import { DeliveryStore } from '../deliveries/store';
import { documentOf } from './document';

const app = createApp(new DeliveryStore(loadExamples()));
let server;
let origin;

beforeAll(async () => {
  server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  origin = `http://127.0.0.1:${server.address().port}`;
});

afterAll(() => void server.close().closeAllConnections());

const post = (body = '{}', headers = {}) => ({
  method: 'POST',
  headers: { 'X-GitHub-Event': 'ping', ...headers },
  body,
});

/** Requests for each response of each operation. */
const requests = [
  ...[1, 2, 3, 4].map((page) => ['listActivities', 200, `/feed?perPage=100&page=${page}`]),
  ['listActivities', 400, '/feed?page=0&kind=gossip'],
  ['countKinds', 200, '/kinds'],
  ['getDelivery', 200, '/deliveries/push-1'],
  ['getDelivery', 400, '/deliveries/%E0'],
  ['getDelivery', 404, '/deliveries/none'],
  ['getPayload', 200, '/deliveries/push-1/payload'],
  ['getPayload', 400, '/deliveries/%E0/payload'],
  ['getPayload', 404, '/deliveries/none/payload'],
  ['receiveDelivery', 200, '/webhooks?dryRun=true', post()],
  ['receiveDelivery', 201, '/webhooks', post()],
  ['receiveDelivery', 400, '/webhooks?dryrun', post('[]', { 'X-GitHub-Event': 'No event' })],
  ['receiveDelivery', 400, '/webhooks', post('{}', { 'Content-Encoding': 'gzip' })],
  ['receiveDelivery', 413, '/webhooks', post(' '.repeat(2 ** 20 + 1))],
  ['receiveDelivery', 415, '/webhooks', post('{}', { 'Content-Encoding': 'unheard-of' })],
];

describe.each(['3.1', '3.0'])('OpenAPI %s', (version) => {
  const document = documentOf(app, version);
  const operations = Object.values(document.paths).flatMap((item) => Object.values(item));

  test('passes a validator', async () => {
    expect(await validate(structuredClone(document))).toMatchObject({ valid: true });
  });

  test('has one component for each named mapper', () => {
    expect(Object.keys(document.components.schemas).sort().join(' ')).toBe(
      'Activity Actor CommentActivity FeedPage IssueActivity Kind KindCount Label OtherActivity ' +
        'Problem PullRequestActivity PushActivity Reactions ReleaseActivity Repository ' +
        'RequestProblem StarActivity WorkflowRunActivity',
    );
  });

  test('describes each real response, and no other', async () => {
    const ajv = addFormats(new (version === '3.0' ? Ajv : Ajv2020)({ strict: false }));
    ajv.addSchema({ components: document.components }, 'document');
    const unseen = new Set(
      operations.flatMap(({ responses }) =>
        Object.values(responses).flatMap(({ content }) => Object.values(content)),
      ),
    );

    for (const [id, status, path, init] of requests) {
      const response = await fetch(origin + path, init);
      expect(response.status, path).toBe(status);
      const { responses } = operations.find(({ operationId }) => operationId === id);
      const media = responses[status].content[response.headers.get('content-type').split(';')[0]];
      const schema = JSON.parse(JSON.stringify(media.schema).replaceAll('"#/', '"document#/'));
      ajv.validate(schema, await response.json());
      expect(ajv.errors, path).toBeNull();
      unseen.delete(media);
    }
    expect([...unseen]).toEqual([]);
  });
});

test('the app serves its document, and Swagger UI for it', async () => {
  const read = async (path) => (await fetch(origin + path)).text();
  expect(JSON.parse(await read('/openapi.json'))).toEqual(documentOf(app));
  expect(await read('/docs')).toContain('swagger-initializer.js');
  expect(await read('/docs/swagger-initializer.js')).toContain("url: '../openapi.json'");
  expect(await read('/docs/swagger-ui-bundle.js')).toContain('SwaggerUIBundle');
});
