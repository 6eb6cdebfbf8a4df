import { mapper, MappingError, string, type Issue, type IssueReason } from '@remold/core';
import type { ClientIssue } from '@remold/core/adapter';
import { expectTypeOf, test } from 'vitest';

test('an issue may be built without a reason, but is never read without one', () => {
  const issue: Issue = { code: 'missing', path: [], sourcePath: [], message: 'no' };
  const { issues } = new MappingError([issue]);
  expectTypeOf(issues[0]!.reason).toEqualTypeOf<IssueReason>();
  expectTypeOf(issues.map(({ reason }) => reason)).toEqualTypeOf<IssueReason[]>();
  expectTypeOf(issues.concat(issue)).toExtend<Issue[]>();
  expectTypeOf({ code: 'missing', path: [], message: 'no' } as const).toExtend<ClientIssue>();
});

test('a Standard Schema issue has a reason', () => {
  const { issues } = mapper({ a: string })['~standard'].validate({});
  expectTypeOf(issues![0]!.reason).toEqualTypeOf<IssueReason>();
});
