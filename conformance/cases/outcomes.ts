// The tables are bundled into the servers too, so they assert with Node and not with Vitest.
import assert from 'node:assert/strict';
import type { Answer } from '../client/answer';
import type { Request } from '../client/client';
import type { Check } from './case';
import { SECRET } from './fixtures';

export function assertHidden({ wire }: Answer): void {
  assert(!wire.includes(SECRET), `A secret went out:\n${wire}`);
}

export function assertStatus({ status, isComplete, wire }: Answer, expected: number): void {
  assert(status === expected && isComplete, `Expected a complete ${expected}, but got:\n${wire}`);
}

export function assertJson(answer: Answer, body: unknown, status = 200): void {
  if (!JSON.stringify(body).includes(SECRET)) assertHidden(answer);
  assertStatus(answer, status);
  assert.match(answer.headers['content-type'] ?? '', /json/);
  assert.deepEqual(JSON.parse(answer.text), body);
}

export const all =
  (...checks: Check[]): Check =>
  async (client) => {
    for (const check of checks) await check(client);
  };

export const sendsJson =
  (body: unknown, request?: Request, status = 200): Check =>
  async (client) =>
    assertJson(await client.ask(request), body, status);

export const sendsText =
  (text: string, request?: Request, status = 200): Check =>
  async (client) => {
    const answer = await client.ask(request);
    assertStatus(answer, status);
    assert.equal(answer.text, text);
  };

export const hides: Check = async (client) => assertHidden(await client.ask());

export const refusedFor =
  (request?: Request): Check =>
  async (client) => {
    const answer = await client.ask(request);
    assertHidden(answer);
    assertStatus(answer, 500);
    await client.logged(/mapper|mapped/);
  };

/** A plain 500, with the reason in the log. */
export const refused = refusedFor();

/** For a response whose status may be out already. Then only a broken connection is left. */
export const refusedOrCutOff: Check = async (client) => {
  const answer = await client.ask();
  assertHidden(answer);
  assert(answer.status === 500 || !answer.isComplete, `It looks like a success:\n${answer.wire}`);
  await client.logged(/mapper|mapped/);
};

/** A 400 with one issue, in the query. */
export const badQuery =
  (query: string, reason: string): Check =>
  async (client) => {
    const answer = await client.ask({ query });
    assertHidden(answer);
    assertStatus(answer, 400);
    const { errors } = JSON.parse(answer.text) as { errors: { in: string; reason: string }[] };
    assert.deepEqual(
      errors.map((issue) => [issue.in, issue.reason]),
      [['query', reason]],
    );
  };

export const logsNothing: Check = async (client) => assert.deepEqual(await client.log(), []);
