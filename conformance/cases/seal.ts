import assert from 'node:assert/strict';
import { createReadStream, readFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { mapper } from '@remold/core';
import { casesFrom, type Check, type Reply, type SharedCase, type Table } from './case';
import { BAD_ROW, JSON_TYPE, OPEN, ROW, ROW_TEXT, toId, toIdLater } from './fixtures';
import {
  all,
  assertHidden,
  hides,
  logsNothing,
  refused,
  refusedOrCutOff,
  sendsJson,
  sendsText,
} from './outcomes';

type Way = readonly [handle: (reply: Reply) => void, check: Check];

const BOM = '\uFEFF';
const JSONP = `/**/ typeof show === 'function' && show(${ROW_TEXT});`;
const JSON_FILE = 'package.json';
const sendsFile: Check = (client) =>
  sendsText(readFileSync(new URL(`../${JSON_FILE}`, import.meta.url), 'utf8'))(client);

const typed = (raw: ServerResponse, type = 'application/json') =>
  raw.setHeader('Content-Type', type);

const inParts =
  (...parts: (string | Uint8Array)[]) =>
  ({ raw }: Reply) => {
    for (const part of parts.slice(0, -1)) raw.write(part);
    raw.end(parts.at(-1));
  };

const throughNode: Table<Way> = {
  'end with a JSON type': [({ raw }) => typed(raw).end(ROW_TEXT), refused],
  'end with no type': [inParts(ROW_TEXT), refused],
  'end with a list': [inParts(`[${ROW_TEXT}]`), refused],
  'end with a Buffer': [inParts(Buffer.from(ROW_TEXT)), refused],
  'end with a Uint8Array': [inParts(new TextEncoder().encode(ROW_TEXT)), refused],
  'end with JSONP': [({ raw }) => typed(raw, 'text/javascript').end(JSONP), refused],
  ...casesFrom(
    {
      'a +json type': 'application/vnd.api+json',
      NDJSON: 'application/x-ndjson',
      'a JSON type in capitals': 'Application/JSON; charset=UTF-8',
      'JSON as plain text': 'text/plain',
      'JSON as HTML': 'text/html',
      'JSON as an octet stream': 'application/octet-stream',
    },
    (name, type): Table<Way> => ({
      [`end with ${name}`]: [({ raw }) => typed(raw, type).end(ROW_TEXT), refused],
    }),
  ),
  'write, then end': [inParts(ROW_TEXT, ''), refused],
  'an empty write first': [inParts('', ROW_TEXT), refusedOrCutOff],
  'white space and JSON in one write': [inParts(` \r\n\t${ROW_TEXT}`), refused],
  'white space in writes of its own': [inParts(' ', '\n', ROW_TEXT), refusedOrCutOff],
  'white space as bytes': [inParts(Buffer.from(' '), Buffer.from(ROW_TEXT)), refusedOrCutOff],
  'a BOM before the JSON': [inParts(BOM + ROW_TEXT), refused],
  'a BOM as bytes': [inParts(Buffer.from(BOM + ROW_TEXT)), refused],
  'a BOM in a write of its own': [inParts(BOM, ROW_TEXT), refusedOrCutOff],
  'the opening brace in a write of its own': [inParts('{', ROW_TEXT.slice(1)), refusedOrCutOff],
  'writeHead with an object': [({ raw }) => raw.writeHead(200, JSON_TYPE).end(ROW_TEXT), refused],
  'writeHead with a message and a flat list': [
    ({ raw }) => raw.writeHead(201, 'Made', ['content-type', 'application/json']).end(ROW_TEXT),
    refused,
  ],
  'writeHead with no type': [({ raw }) => raw.writeHead(200).end(ROW_TEXT), refusedOrCutOff],
  'flushHeaders with a JSON type': [
    ({ raw }) => {
      typed(raw).flushHeaders();
      raw.end(ROW_TEXT);
    },
    refused,
  ],
  'a piped stream': [({ raw }) => Readable.from([ROW_TEXT]).pipe(raw), refused],
  'a piped stream that starts with white space': [
    ({ raw }) => Readable.from(['\n', ROW_TEXT]).pipe(raw),
    refusedOrCutOff,
  ],
  'an end that was bound before the seal': [
    ({ raw, early }) => {
      typed(raw);
      early.end(ROW_TEXT);
    },
    refusedOrCutOff,
  ],
  'a write that was bound before the seal': [
    ({ raw, early }) => {
      typed(raw);
      early.write(ROW_TEXT);
      early.end();
    },
    refusedOrCutOff,
  ],
  'a write whose sender waits for the callback': [
    ({ raw }) => raw.write(ROW_TEXT, () => raw.end(() => console.error('the sender finished'))),
    all(refused, (client) => client.logged(/the sender finished/)),
  ],

  'plain text passes': [inParts('Hello'), sendsText('Hello')],
  'text after white space passes': [inParts(' ', 'Hello'), sendsText(' Hello')],
  'JSON inside HTML passes': [inParts('<pre>', '{"id":1}'), sendsText('<pre>{"id":1}')],
  'CSV passes': [({ raw }) => typed(raw, 'text/csv').end('["a"],b'), sendsText('["a"],b')],
  'a file from disk passes': [({ raw }) => createReadStream(JSON_FILE).pipe(typed(raw)), sendsFile],
  'an empty body with a JSON type passes': [({ raw }) => typed(raw).end(), sendsText('')],
  'writeHead with a length of 0 passes': [
    ({ raw }) => raw.writeHead(200, { ...JSON_TYPE, 'Content-Length': 0 }).end(),
    sendsText(''),
  ],
  'HEAD with a JSON type passes': [
    ({ raw }) => raw.writeHead(200, JSON_TYPE).end(),
    sendsText('', { method: 'HEAD' }),
  ],
  ...casesFrom({ 204: 204, 304: 304 }, (name, status): Table<Way> => ({
    [`a ${name} passes`]: [
      ({ raw }) => raw.writeHead(status, JSON_TYPE).end(ROW_TEXT),
      sendsText('', {}, status),
    ],
  })),
  'a 404 passes': [
    ({ raw }) => raw.writeHead(404, JSON_TYPE).end(ROW_TEXT),
    sendsJson(ROW, {}, 404),
  ],
};

const throughFramework: Table<Way> = {
  'an object': [(reply) => reply.send(ROW), refused],
  'a list': [(reply) => reply.send([ROW]), refused],
  'an object with a 201': [(reply) => reply.status(201).send(ROW), refused],
  'an object from a timer': [(reply) => setTimeout(() => reply.send(ROW)), refused],
  'JSON as text': [(reply) => reply.send(ROW_TEXT), refused],
  'JSON as text after a BOM': [(reply) => reply.send(BOM + ROW_TEXT), refused],
  'JSON as bytes': [(reply) => reply.send(Buffer.from(ROW_TEXT)), refused],
  'JSON as a stream': [(reply) => reply.send(Readable.from([ROW_TEXT])), refused],
  // Its length and its ETag would describe the body.
  'HEAD for an object': [
    (reply) => reply.send(ROW),
    async (client) => assert.equal((await client.ask({ method: 'HEAD' })).status, 500),
  ],

  'plain text passes': [(reply) => reply.send('Hello'), sendsText('Hello')],
  'a file from disk passes': [
    (reply) => reply.headers(JSON_TYPE).send(createReadStream(JSON_FILE)),
    sendsFile,
  ],
  'no body passes': [(reply) => reply.send(), sendsText('')],
  'a 204 passes': [(reply) => reply.status(204).send(ROW), sendsText('', {}, 204)],
  'a 304 passes': [(reply) => reply.status(304).send(ROW), sendsText('', {}, 304)],
  'a 404 passes': [(reply) => reply.status(404).send(ROW), sendsJson(ROW, {}, 404)],
  'a 500 passes': [(reply) => reply.status(500).send(ROW), sendsJson(ROW, {}, 500)],
};

const sentFrom = (place: SharedCase['place'], label: string, ways: Table<Way>) =>
  casesFrom(ways, (name, [send, check]): Table<SharedCase> => ({
    [`${label}: ${name}`]: { place, handle: (reply) => void send(reply), check },
  }));

/** Node and the frameworks throw or emit an error at a second answer, which is not under test. */
function answerAgain(reply: Reply, send: () => void): void {
  reply.raw.on('error', () => {});
  setImmediate(() => {
    try {
      send();
    } catch {
      // See above.
    }
  });
}

const secondAnswers: Table<(reply: Reply) => void> = {
  'through the framework': (reply) => reply.send(ROW_TEXT),
  'through Node': ({ raw }) => raw.end(ROW_TEXT),
};

const toUnwritable = mapper({
  id: [
    'id',
    () => ({
      toJSON() {
        throw new Error('This value has no JSON');
      },
    }),
  ],
});

const warnsOnce: Check = async (client) => {
  await all(sendsText(ROW_TEXT), sendsText(ROW_TEXT))(client);
  const warnings = (await client.log()).filter((line) => line.includes('REMOLD_UNMAPPED'));
  assert.equal(warnings.length, 1);
};

export const sealCases: Table<SharedCase> = {
  ...sentFrom('handler', 'Node, in a handler', throughNode),
  ...sentFrom('middleware', 'Node, in middleware', throughNode),
  ...sentFrom('handler', 'the framework, in a handler', throughFramework),
  ...sentFrom('platform', 'the framework, in a route of the platform', throughFramework),

  ...casesFrom(secondAnswers, (way, send): Table<SharedCase> => {
    const thenAgain = (body: object) => (reply: Reply) => {
      answerAgain(reply, () => send(reply));
      return body;
    };
    const recover = (reply: Reply) => {
      reply.raw.statusCode = 200;
      send(reply.status(200));
    };
    return {
      [`JSON ${way}, past a mapper`]: {
        mapper: toId,
        handle: (reply) => void send(reply),
        check: refused,
      },
      [`JSON ${way}, past a mapper of an open app, warns once`]: {
        settings: OPEN,
        mapper: toId,
        handle: (reply) => void send(reply),
        check: warnsOnce,
      },
      [`JSON ${way} passes where mapping is skipped`]: {
        mapper: 'skip',
        handle: (reply) => void send(reply),
        check: sendsText(ROW_TEXT),
      },
      [`JSON ${way} passes in an open app`]: {
        settings: OPEN,
        handle: (reply) => void send(reply),
        check: all(sendsText(ROW_TEXT), logsNothing),
      },
      [`a second answer ${way}, after a mapped one`]: {
        mapper: toId,
        handle: thenAgain(ROW),
        check: sendsJson({ id: 1 }),
      },
      [`a second answer ${way}, while a mapper loads`]: {
        mapper: toIdLater,
        handle: thenAgain(ROW),
        check: hides,
      },
      [`a second answer ${way}, after one that could not be mapped`]: {
        mapper: toId,
        handle: thenAgain(BAD_ROW),
        check: refused,
      },
      [`a 200 ${way}, after the handler threw`]: {
        mapper: toId,
        handle: () => assert.fail('The database is down'),
        recover,
        check: refused,
      },
      [`a 200 ${way}, after the mapper threw`]: {
        mapper: toId,
        handle: () => BAD_ROW,
        recover,
        check: refused,
      },
      [`a 200 ${way}, after a mapped body could not be written`]: {
        mapper: toUnwritable,
        handle: () => ROW,
        recover,
        async check(client) {
          const answer = await client.ask();
          assertHidden(answer);
          assert.equal(answer.status, 500);
        },
      },
    };
  }),
};
