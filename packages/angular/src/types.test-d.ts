import { httpResource } from '@angular/common/http';
import { signal } from '@angular/core';
import { FormControl, FormGroup } from '@angular/forms';
import { applyEach, form } from '@angular/forms/signals';
import { mapperValidator, parseWith, setServerIssues, type ServerIssue } from '@remold/angular';
import { validateMapper } from '@remold/angular/signals';
import { awaited, integer, mapper, nullable, partial, reverse, typed } from '@remold/core';
import { expectTypeOf, test } from 'vitest';

type User = { id: number };

const toUser = typed.strict<User>().mapper({ id: integer });
const toViewed = typed.strict<User>().context<{ role: string }>().mapper({ id: integer });
const toSlow = mapper({ id: awaited(async (id: unknown) => id) });

test('parseWith types the resource, for a strict mapper too', () => {
  const one = httpResource(() => '', { parse: parseWith(toUser) });
  const list = httpResource(() => '', {
    parse: parseWith(toUser, { many: true }),
    defaultValue: [],
  });
  const page = httpResource(() => '', { parse: parseWith(toUser, { at: 'items', many: true }) });
  expectTypeOf(one.value()).toEqualTypeOf<User | undefined>();
  expectTypeOf(list.value()).toEqualTypeOf<User[]>();
  expectTypeOf(page.value()).toEqualTypeOf<{ items: User[] } | undefined>();
  expectTypeOf(parseWith(toUser.many)).returns.toEqualTypeOf<User[]>();
  expectTypeOf(parseWith(nullable(toUser))).returns.toEqualTypeOf<User | null>();
});

test('a mapper that needs a context must be given one first', () => {
  parseWith(toViewed.withContext({ role: 'admin' }));
  mapperValidator(toViewed.withContext({ role: 'admin' }));
  // @ts-expect-error: [strict only] no context
  parseWith(toViewed);
  // @ts-expect-error: [strict only] no context
  mapperValidator(toViewed);
});

test('a form needs a synchronous mapper', () => {
  mapperValidator(partial(toUser));
  form(signal({ user: { id: '' }, rows: [{ id: 1 }] }), (path) => {
    validateMapper(path.user, toUser);
    applyEach(path.rows, (row) => validateMapper(row, toUser));
    // @ts-expect-error: [strict only] async
    validateMapper(path, toSlow);
  });
  // @ts-expect-error: [strict only] async
  mapperValidator(toSlow);
  // @ts-expect-error: a template
  mapperValidator({ id: integer });
});

test('setServerIssues accepts both kinds of form', () => {
  const group = new FormGroup({ id: new FormControl(1) });
  expectTypeOf(setServerIssues(group, null, toViewed)).toEqualTypeOf<ServerIssue[]>();
  setServerIssues(form(signal({ id: 1 })), null, reverse(toUser));
  // @ts-expect-error: the model is no form
  setServerIssues(signal({ id: 1 }), null);
});
