import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { Check, Table } from './cases/case';
import { expressCases } from './cases/express';
import { nestCases } from './cases/nest';
import { sharedCases } from './cases/shared';
import { Client } from './client/client';
import { startServer, type ServerProcess, type SetUp, type Target } from './client/server-process';

const TARGETS: Table<Target> = {
  'Express 4': { adapter: 'express', platform: 'express-4' },
  'Express 5': { adapter: 'express', platform: 'express-5' },
  'mapRoute on Express 4': { adapter: 'express', platform: 'express-4', form: 'mapRoute' },
  'mapRoute on Express 5': { adapter: 'express', platform: 'express-5', form: 'mapRoute' },
  'Nest on Express': { adapter: 'nest', platform: 'express-5' },
  'Nest on Fastify': { adapter: 'nest', platform: 'fastify' },
};

const CASES: Record<Target['adapter'] | 'mapRoute', Table<{ check: Check }>> = {
  express: { ...sharedCases, ...expressCases },
  mapRoute: Object.fromEntries(
    Object.entries(sharedCases).filter(([, { mapper }]) => mapper && mapper !== 'skip'),
  ),
  nest: { ...sharedCases, ...nestCases },
};

const WRAPPING: SetUp[] = ['wrapped', 'async-errors', 'opentelemetry'];
const SET_UPS: SetUp[] = ['plain', ...WRAPPING, 'minified'];

// The cases of one server run in turn, so that each entry of its log belongs to one case.
describe.concurrent.each(Object.entries(TARGETS))('%s,', (_, target) => {
  // `express-async-errors` patches files that only Express 4 has.
  const setUps = SET_UPS.filter(
    (setUp) => setUp !== 'async-errors' || target.platform === 'express-4',
  );

  describe.each(setUps)('%s,', { concurrent: false }, (setUp) => {
    let server: ServerProcess;
    beforeAll(async () => {
      server = await startServer(target, setUp);
      expect(await server.readLog()).toEqual([]);
    });
    afterAll(() => server?.stop());

    for (const [name, { check }] of Object.entries(CASES[target.form ?? target.adapter])) {
      test(name, async () => {
        const entries: string[] = [];
        const log = async () => (entries.push(...(await server.readLog())), entries);
        const client = new Client(server.addresses[name]!, log, WRAPPING.includes(setUp));

        await check(client).finally(log);
        expect(entries.filter((entry) => entry.startsWith('Uncaught'))).toEqual([]);
      });
    }
  });
});
