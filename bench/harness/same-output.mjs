import assert from 'node:assert/strict';
import { load } from '../contenders/index.mjs';
import { isBad, issues, issuesWithFaults } from '../data/issues.mjs';
import { users } from '../data/users.mjs';
import { isolated } from './processes.mjs';

const COUNT = 100;

// The clone drops prototypes: a class instance with the same fields is the same output.
const assertSame = (actual, expected) =>
  assert.deepEqual(globalThis.structuredClone(actual), expected);

function assertBatch(batch, toIssue) {
  const rows = issuesWithFaults(COUNT);
  const { data, errors } = batch(rows);
  assertSame(data, rows.filter((_, index) => !isBad(index)).map(toIssue));
  assert.deepEqual(
    errors.map(({ index }) => index),
    [...rows.keys()].filter(isBad),
  );
  assert.ok(errors.every(({ index, item, error }) => error && item === rows[index]));
}

export async function compare({ id, validates }) {
  const [contender, reference] = [await load(id), await load('hand-written')];
  const assertMaps = (create, define) => {
    const rows = create(COUNT);
    const toModel = define(contender);
    assertSame(
      rows.map((row) => toModel(row)),
      create(COUNT).map(define(reference)),
    );
    assert.deepEqual(rows, create(COUNT), 'the source was changed');
  };
  assertMaps(users, (definers) => definers.user());
  assertMaps(issues, (definers) => definers.issue(true));
  assertMaps(issues, (definers) => definers.issue(false));
  assertSame(contender.users()(users(COUNT)), reference.users()(users(COUNT)));
  if (validates) assertBatch(contender.batch(), reference.issue(true));
  contender.verify?.();
}

/** Throws unless each contender gives the hand-written output, without eval if it needs none. */
export async function assertSameOutput(contenders) {
  for (const { id, validates, needsEval, nodeFlags } of contenders) {
    const flags = needsEval ? nodeFlags : [...nodeFlags, '--disallow-code-generation-from-strings'];
    await isolated(import.meta.url, 'compare', { id, validates }, flags);
  }
}
