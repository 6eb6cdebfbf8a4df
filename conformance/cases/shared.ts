import { bigintCases, bodyCases, leavingCases } from './bodies';
import { cacheCases } from './caches';
import { casesFrom, type SharedCase, type Table } from './case';
import { fieldCases } from './fields';
import { sealCases } from './seal';

const topics = {
  body: bodyCases,
  seal: sealCases,
  fields: fieldCases,
  bigint: bigintCases,
  'client leaves': leavingCases,
  cache: cacheCases,
};

/** The cases that every adapter must pass with the same outcome. */
export const sharedCases: Table<SharedCase> = casesFrom(topics, (topic, cases) =>
  casesFrom(cases, (name, each) => ({ [`${topic}: ${name}`]: each })),
);
