import { kindsOf, signalForm } from './test/app';
import { FormControl, FormGroup } from '@angular/forms';
import { mapperValidator } from '@remold/angular';
import { validateMapper } from '@remold/angular/signals';
import {
  date,
  integer,
  mapper,
  nullable,
  oneOf,
  optional,
  outputOf,
  string,
  url,
} from '@remold/core';
import { expect, test } from 'vitest';

const fromForm = outputOf(
  mapper({
    name: ['profile.full_name', string.with({ min: 2, max: 9 })],
    age: ['age_years', nullable(integer.with({ min: 18 }))],
    role: ['user_role', oneOf(['admin', 'member'])],
    joinedAt: ['joined_at', date],
    site: ['home_page', optional(url)],
  }),
);

const typed = { name: 'A', age: '17', role: '', joinedAt: '', site: '' };

test("a reactive form may have the model's keys", () => {
  const controls = Object.entries(typed).map(
    ([key, text]) => [key, new FormControl(text)] as const,
  );
  const form = new FormGroup(Object.fromEntries(controls), mapperValidator(fromForm));
  expect(controls.map(([, { errors }]) => Object.keys(errors ?? {}))).toEqual([
    ['minlength'],
    ['min'],
    ['required'],
    ['required'],
    [],
  ]);
  form.patchValue({ name: 'Ada', age: '', role: 'admin', joinedAt: '2026-01-02' });
  expect(form.status).toBe('VALID');
});

test("a signal form may have the model's keys", () => {
  const { name, age, role, joinedAt, site } = signalForm(typed, (path) =>
    validateMapper(path, fromForm),
  );
  const fields = [name, age, role, joinedAt, site];
  expect(fields.map(kindsOf)).toEqual([['minLength'], ['min'], ['required'], ['required'], []]);
  expect(fields.map((field) => field().required())).toEqual([true, false, true, true, false]);
  expect([name().maxLength?.(), age().min?.()]).toEqual([9, 18]);
});
