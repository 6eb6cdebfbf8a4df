import '@angular/compiler';
import {
  FormArray,
  FormControl,
  FormGroup,
  Validators,
  type AbstractControl,
} from '@angular/forms';
import { mapperValidator } from '@remold/angular';
import {
  awaited,
  check,
  checkFields,
  each,
  email,
  integer,
  mapper,
  oneOf,
  optional,
  pipe,
  string,
  uuid,
} from '@remold/core';
import { Subject } from 'rxjs';
import { describe, expect, test } from 'vitest';

const keysOf = (control: AbstractControl | null) => Object.keys(control!.errors ?? {});

function errorsOf(step: unknown, value: unknown) {
  const form = new FormGroup({ a: new FormControl(value) }, mapperValidator(mapper({ a: step })));
  expect(form.errors).toBeNull();
  expect(form.valid).toBe(form.controls.a.valid);
  return form.controls.a.errors;
}

describe('the error', () => {
  test.each([
    ['minlength', string.with({ min: 3 }), Validators.minLength(3), 'ab'],
    ['maxlength', string.with({ max: 1 }), Validators.maxLength(1), 'ab'],
    ['minlength', each(string, { min: 2 }), Validators.minLength(2), ['a']],
    ['min', integer.with({ min: 18 }), Validators.min(18), 17],
    ['max', integer.with({ max: 5 }), Validators.max(5), '6'],
    ['pattern', string.with({ pattern: /^\d\/$/ }), Validators.pattern(/^\d\/$/), 'a'],
  ])("%s has the details of Angular's own", (key, step, validator, value) => {
    const own = validator(new FormControl(value))![key];
    expect(errorsOf(step, value)).toEqual({ [key]: { ...own, message: expect.any(String) } });
  });

  test.each([
    [string, null],
    [string.with({ min: 2 }), ''],
    [string.with({ min: 1, trim: true }), '  '],
    [string.with({ pattern: /a/ }), ''],
    [integer, ''],
    [integer, NaN],
    [email, ''],
    [oneOf(['a', 'b']), ''],
    [each(string, { min: 1 }), []],
    [mapper({ city: string }), null],
  ])('of an empty control is required (%#)', (step, value) => {
    expect(errorsOf(step, value)).toEqual({ required: { message: 'is required' } });
  });

  test.each([
    [string, ''],
    [optional(email), ''],
    [optional(integer), null],
  ])('is absent where the mapper accepts an empty value (%#)', (step, value) => {
    expect(errorsOf(step, value)).toBeNull();
  });

  test("has the reason as its key, and the client's wording", () => {
    expect(errorsOf(email, 'ada')).toEqual({
      email: { expected: 'email', message: 'must be an email address' },
    });
    expect(errorsOf(uuid, 'x')).toEqual({
      format: { expected: 'uuid', message: 'must be a UUID' },
    });
    const isFree = check(() => false, 'is taken', { reason: 'taken', params: { by: 7 } });
    for (const value of ['ada', ''])
      expect(errorsOf(pipe(string, isFree), value)).toEqual({
        taken: { by: 7, message: 'is taken' },
      });
  });

  test("of an item is not taken for the control's own limit", () => {
    expect(errorsOf(each(string.with({ min: 2 })), ['ab', 'c'])).toEqual({
      too_short: { min: 2, path: [1], message: '1: must have a length of at least 2' },
    });
  });
});

describe('in nested groups and arrays', () => {
  const toOrder = mapper({
    town: ['address.city', string.with({ min: 2 })],
    lines: each({ quantity: ['count', integer.with({ min: 1 })] }, { max: 2 }),
  });
  const line = (count: number) => new FormGroup({ count: new FormControl(count) });
  const orderForm = () =>
    new FormGroup(
      {
        address: new FormGroup({ city: new FormControl('O') }),
        lines: new FormArray([line(1), line(0)]),
      },
      mapperValidator(toOrder),
    );

  test('each issue lands on the control that was read, and leaves when it is mended', () => {
    const form = orderForm();
    const { address, lines } = form.controls;
    expect(keysOf(address.controls.city)).toEqual(['minlength']);
    expect(lines.controls.map(({ controls }) => keysOf(controls.count))).toEqual([[], ['min']]);
    expect([form.errors, address.status, lines.status]).toEqual([null, 'INVALID', 'INVALID']);

    address.controls.city.setValue('Oslo');
    expect([address.status, form.status]).toEqual(['VALID', 'INVALID']);
    lines.at(1).setValue({ count: 2 });
    expect(form.status).toBe('VALID');
  });

  test('rows may come and go', () => {
    const form = orderForm();
    const { lines } = form.controls;
    lines.removeAt(0);
    expect(keysOf(form.get('lines.0.count'))).toEqual(['min']);
    lines.insert(0, line(-1));
    expect(keysOf(form.get('lines.0.count'))).toEqual(['min']);
    lines.push(line(1));
    expect(keysOf(lines)).toEqual(['maxlength']);
    lines.clear();
    expect(lines.status).toBe('VALID');
  });

  test('reset and silent updates are validated', () => {
    const form = orderForm();
    form.reset();
    expect(keysOf(form.get('lines.0.count'))).toEqual(['required']);
    const good = { address: { city: 'Oslo' }, lines: [{ count: 1 }, { count: 1 }] };
    form.setValue(good, { emitEvent: false });
    expect(form.status).toBe('VALID');
  });

  test('an issue without a control names its field on the nearest group', () => {
    const form = orderForm() as FormGroup;
    form.removeControl('address');
    expect(form.errors).toMatchObject({ missing: { message: 'address.city: is required' } });
  });

  test('a disabled control is read, but has no errors', () => {
    const form = orderForm();
    form.controls.lines.disable();
    form.controls.address.setValue({ city: 'Oslo' });
    expect(form.status).toBe('VALID');
    form.controls.lines.enable();
    expect(keysOf(form.get('lines.1.count'))).toEqual(['min']);
  });

  test('one validator serves many rows', () => {
    const validator = mapperValidator(mapper({ count: integer.with({ min: 1 }) }));
    const rows = [0, 1].map((count) => new FormGroup({ count: new FormControl(count) }, validator));
    expect(rows.map(({ status }) => status)).toEqual(['INVALID', 'VALID']);
  });
});

describe('beside other validators', () => {
  const toAccount = checkFields(
    mapper({ password: string.with({ min: 2 }), repeat: string }),
    ['password', 'repeat'],
    ({ password, repeat }) => password === repeat,
    { message: 'must match', at: 'repeat', reason: 'mismatch' },
  );
  const accountForm = (repeat = new FormControl('abc')) =>
    new FormGroup({ password: new FormControl('abc'), repeat }, mapperValidator(toAccount));

  test('their errors stay', () => {
    const form = accountForm(new FormControl('abc', Validators.maxLength(2)));
    form.controls.password.setValue('abcd');
    expect(keysOf(form.controls.repeat)).toEqual(['maxlength', 'mismatch']);
    form.controls.password.setValue('abc');
    expect(keysOf(form.controls.repeat)).toEqual(['maxlength']);
  });

  test('an edited control is right when it emits, and another emits only its status', () => {
    const { password, repeat } = accountForm().controls;
    const events: unknown[] = [];
    password.valueChanges.subscribe(() => events.push(keysOf(password)));
    repeat.valueChanges.subscribe(() => events.push('value'));
    repeat.statusChanges.subscribe((status) => events.push(status));
    for (const text of ['a', 'ab', 'abc']) password.setValue(text);
    expect(events).toEqual([['minlength'], [], 'INVALID', [], 'VALID']);
  });

  test('an async validator cannot erase an issue, and its end is announced', () => {
    const answers = new Subject<null>();
    const form = accountForm(new FormControl('abc', { asyncValidators: () => answers }));
    const statuses: string[] = [];
    form.statusChanges.subscribe((status) => statuses.push(status));

    form.controls.password.setValue('other');
    answers.next(null);
    expect(keysOf(form.controls.repeat)).toEqual(['mismatch']);
    form.controls.password.setValue('abc');
    answers.next(null);
    expect(statuses).toEqual(['INVALID', 'PENDING', 'VALID']);
  });

  test('an issue survives setValidators, and an update of its control alone', () => {
    const form = accountForm(new FormControl('other'));
    const { repeat } = form.controls;
    repeat.updateValueAndValidity({ onlySelf: true });
    expect(keysOf(repeat)).toEqual(['mismatch']);
    repeat.setValidators(Validators.required);
    repeat.updateValueAndValidity();
    expect(keysOf(repeat)).toEqual(['mismatch']);
  });

  test('the issues leave with the validator, and return with it', () => {
    const form = accountForm(new FormControl('other'));
    const { validator } = form;
    form.clearValidators();
    form.updateValueAndValidity();
    expect([form.status, form.controls.repeat.errors]).toEqual(['VALID', null]);
    form.setValidators([validator!, Validators.nullValidator]);
    form.updateValueAndValidity();
    expect(keysOf(form.controls.repeat)).toEqual(['mismatch']);
  });
});

test('validates a lone control', () => {
  expect(keysOf(new FormControl('ada', mapperValidator(mapper(email))))).toEqual(['email']);
});

test.each(['length', 'constructor', '__proto__'])('the key %s is no control', (key) => {
  const toNamed = mapper({ a: [`list.${key}.x`, string] });
  const form = new FormGroup(
    { list: new FormArray([new FormControl()]) },
    mapperValidator(toNamed),
  );
  expect(form.controls.list.errors).not.toBeNull();
});

test('an edit runs the mapper twice, however many controls there are', () => {
  let runs = 0;
  const rows = new FormArray(
    Array.from({ length: 50 }, () => new FormControl('')),
    mapperValidator(mapper(pipe((value: unknown) => (runs++, value), each(email)))),
  );
  expect(runs).toBe(1);
  rows.at(7).setValue('ada@example.com');
  expect(runs).toBe(3);
});

test('refuses a template and an async mapper', () => {
  expect(() => mapperValidator({ a: string } as never)).toThrow(/needs a mapper/);
  const toSlow = mapper({ a: awaited(async (value: unknown) => value) });
  expect(() => new FormGroup({ a: new FormControl(1) }, mapperValidator(toSlow as never))).toThrow(
    'A form needs a synchronous mapper',
  );
});
