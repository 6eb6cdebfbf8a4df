import * as core from '@remold/core';
import { expect, test } from 'vitest';

const { applyPatch, each, email, integer, mapper, nullable, outputOf, patchOf, string } = core;

const toTeam = mapper({
  name: string,
  contact: email,
  size: nullable(integer),
  ids: each(integer),
});
const raw = { name: 'Core', contact: 'root@localhost', size: 'many', ids: [1, 'x', 3] };
const tolerantTeam = (reports = []) =>
  core.tolerant(toTeam, { onIssue: (report) => reports.push(report) });

test('outputOf a tolerant mapper is as strict as of the plain one, and reports nothing', () => {
  const reports = [];
  const { issues } = outputOf(tolerantTeam(reports)).safe(raw).error;
  expect(issues).toHaveLength(3);
  expect(issues).toEqual(outputOf(toTeam).safe(raw).error.issues);
  expect(outputOf(mapper({ team: tolerantTeam(reports) })).safe({ team: raw }).ok).toBe(false);
  expect(reports).toEqual([]);
});

test('what was tolerated stays in the source, unless its list is edited', () => {
  const map = tolerantTeam();
  const team = map(raw);
  const saved = (changes) => applyPatch({ ...raw }, patchOf(map, team, { ...team, ...changes }));
  expect(saved({ name: 'Web' })).toEqual({ ...raw, name: 'Web' });
  expect(saved({ ids: [1, 3, 4] })).toEqual({ ...raw, ids: [1, 3, 4] });
});
