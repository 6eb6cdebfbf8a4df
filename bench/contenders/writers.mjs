// Each writer's `create(withDates)` returns rows => JSON text. It imports its own library, so that a
// process holds only the one that it measures.
import { toIssue, toLabel } from './hand-written.mjs';

// `toISOString` is quicker than leaving a Date to its `toJSON`.
const renamer = (writesDates, labelsOf) =>
  writesDates
    ? (row) =>
        toIssue(row, labelsOf(row), row.created_at.toISOString(), row.updated_at.toISOString())
    : (row) => toIssue(row, labelsOf(row), row.created_at, row.updated_at);

/** Without `writesDates`, timestamps are copied as they are. */
export const issueByHand = (writesDates) => renamer(writesDates, (row) => row.labels.map(toLabel));

/** For a writer that cannot rename. It drops unknown fields itself, so labels need no copy. */
function afterRenaming(write, writesDates) {
  const rename = renamer(writesDates, (row) => row.labels);
  return (rows) => write(rows.map(rename));
}

async function remoldWriter(withDates) {
  const { stringifier } = await import('@remold/core/json');
  const { issue } = await import('./remold.mjs');
  return stringifier(issue(withDates).many);
}

async function remoldAsAdapters(withDates) {
  const { jsonWriter } = await import('@remold/core/adapter');
  const issue = (await import('./remold.mjs')).issue(withDates);
  const write = jsonWriter(issue);
  return (rows) => write(issue.many(rows));
}

async function remoldThenStringify(withDates) {
  const { many } = (await import('./remold.mjs')).issue(withDates);
  return (rows) => JSON.stringify(many(rows));
}

// sury joins the checks, the renaming and the writing into one generated function.
async function sury(withDates) {
  const S = await import('sury');
  const { issueWith } = await import('./sury.mjs');
  return S.parseOrThrow(S.array(issueWith(withDates ? S.date : S.string)), S.jsonString);
}

const typia = (name) => async (withDates) =>
  afterRenaming((await import('../dist/typia.mjs'))[name], withDates);

// Which of its two mechanisms is faster depends on the version of Node, so both compete.
const fastJsonStringify = (objectMechanism) => async (withDates) => {
  const { default: build } = await import('fast-json-stringify');
  const [integer, string] = [{ type: 'integer' }, { type: 'string' }];
  const object = (properties) => ({
    type: 'object',
    properties,
    required: Object.keys(properties),
  });
  const listOf = (items) => ({ type: 'array', items });
  // Under this format it writes a Date itself, far faster than `toISOString` does.
  const time = withDates ? { type: 'string', format: 'date-time' } : string;
  const issue = object({
    id: integer,
    number: integer,
    title: string,
    body: { type: ['string', 'null'] },
    state: string,
    author: object({ id: integer, login: string, avatarUrl: string }),
    labels: listOf(object({ name: string, color: string })),
    createdAt: time,
    updatedAt: time,
  });
  return afterRenaming(build(listOf(issue), { objectMechanism }), false);
};

export function byHand(withDates) {
  const toModel = issueByHand(withDates);
  return (rows) => JSON.stringify(rows.map(toModel));
}

const writer = (id, label, role, validates, create) => ({ id, label, role, validates, create });

export const writers = [
  writer('remold', 'remold, stringifier', 'remold', true, remoldWriter),
  writer('remold-adapters', 'remold, jsonWriter', 'remold', true, remoldAsAdapters),
  writer('remold-objects', 'remold, JSON.stringify', 'remold', true, remoldThenStringify),
  writer('sury', 'sury', 'peer', true, sury),
  writer('typia', 'typia, isStringify', 'peer', true, typia('checked')),
  writer('typia-unchecked', 'typia, stringify', 'peer', false, typia('unchecked')),
  writer(
    'fast-json-stringify',
    'fast-json-stringify, native',
    'peer',
    false,
    fastJsonStringify('native'),
  ),
  writer(
    'fast-json-stringify-generated',
    'fast-json-stringify, generated',
    'peer',
    false,
    fastJsonStringify('default'),
  ),
  writer('hand-written', 'by hand, JSON.stringify', 'baseline', false, byHand),
];
