import { awaited, integer, load, mapper, string, type AnyStep, type Mapper } from '@remold/core';
import { audit, type AuditReport } from '@remold/core/contract';
import { expectTypeOf, test } from 'vitest';

const likes = load((ids: number[]) => new Map(ids.map((id) => [id, 1])));
const toPost = mapper({ likes: ['id', likes, integer] });

test('an async step returns a promise', () => {
  expectTypeOf(audit(toPost, [])).toEqualTypeOf<Promise<AuditReport>>();
  expectTypeOf(audit(toPost.withContext(1), [], {})).toEqualTypeOf<Promise<AuditReport>>();
  expectTypeOf(audit({ a: awaited(string) }, [])).toEqualTypeOf<Promise<AuditReport>>();
});

test('any other step returns the report', () => {
  const plain = mapper({ id: integer });
  expectTypeOf(audit(plain, [], { context: 1 })).toEqualTypeOf<AuditReport>();
  expectTypeOf(audit(plain as Mapper<unknown>, [])).toEqualTypeOf<AuditReport>();
  expectTypeOf(audit(plain as AnyStep, [])).toEqualTypeOf<AuditReport>();
  expectTypeOf(audit(JSON.parse('{}'), [])).toEqualTypeOf<AuditReport>();
  expectTypeOf(audit({ id: ['a.b', integer] }, [])).toEqualTypeOf<AuditReport>();
  const isOk = <Step extends AnyStep>(step: Step) => audit(step, []).ok;
  expectTypeOf(isOk).returns.toBeBoolean();
});
