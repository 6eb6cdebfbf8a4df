import '@angular/compiler';
import { parseWith } from '@remold/angular';
import { email, integer, mapper, MappingError, tolerant } from '@remold/core';
import { expect, test } from 'vitest';

test('parseWith drops the bad record of a list, and fails for a body that is no list', () => {
  const reports: string[] = [];
  const toUser = tolerant(mapper({ id: integer, mail: email }), {
    onIssue: ({ action, issue }) => reports.push(`${action} ${issue.path.join('.')}`),
  });
  const parse = parseWith(toUser, { at: 'items', many: true });
  const user = { id: 2, mail: 'root@localhost' };

  expect(parse({ items: [null, user], total: 2 })).toEqual({ items: [user], total: 2 });
  expect(() => parse({ items: user })).toThrow(MappingError);
  expect(reports).toEqual(['dropped 0', 'kept 1.mail']);
});
