import { PGlite, types } from '@electric-sql/pglite';
import { date, mapper, reverse } from '@remold/core';
import { DateTime } from 'luxon';
import parsePgDate from 'postgres-date';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';

const STORED = '2026-07-01 10:00:00';

/** As `pg` does: a TIMESTAMP is read in the machine's zone, and a Date is sent in it. */
const AS_PG = {
  parsers: { [types.TIMESTAMP]: parsePgDate },
  serializers: {
    [types.TIMESTAMP]: (value) =>
      value instanceof Date ? DateTime.fromJSDate(value).toISO() : value,
  },
};

let database: PGlite;

beforeAll(async () => {
  vi.stubEnv('TZ', 'Europe/Oslo');
  database = await PGlite.create();
  await database.exec('create table events (at timestamp)');
}, 60_000);

afterAll(async () => {
  await database.close();
  vi.unstubAllEnvs();
});

/** What the column holds after its row is read, mapped, reversed and saved. */
async function afterSaving(at, driver = {}) {
  const toEvent = mapper({ at });
  await database.exec(`truncate events; insert into events values ('${STORED}')`);
  const { rows } = await database.query('select at from events', [], driver);
  await database.query(
    'update events set at = $1',
    [reverse(toEvent)(toEvent(rows[0])).at],
    driver,
  );
  return (await database.query('select at::text from events')).rows[0].at;
}

test('UTC text shifts a TIMESTAMP by the offset of the machine', async () => {
  expect(await afterSaving(date, AS_PG)).toBe('2026-07-01 08:00:00');
});

test("writeAs: 'date' keeps it, with a driver that reads and writes in one zone", async () => {
  expect(await afterSaving(date.with({ writeAs: 'date' }), AS_PG)).toBe(STORED);
});

test("writeAs: 'local' keeps it with PGlite's defaults, which send a Date in UTC", async () => {
  expect(await afterSaving(date.with({ writeAs: 'date' }))).toBe('2026-07-01 08:00:00');
  expect(await afterSaving(date.with({ zone: 'local', writeAs: 'local' }))).toBe(STORED);
});
