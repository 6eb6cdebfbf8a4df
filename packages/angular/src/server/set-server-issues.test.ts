import { app, kindsOf, signalForm } from '../test/app';
import { HttpClient, HttpErrorResponse } from '@angular/common/http';
import { FormArray, FormControl, FormGroup, Validators } from '@angular/forms';
import { disabled, submit } from '@angular/forms/signals';
import { mapperValidator, setServerIssues } from '@remold/angular';
import { each, email, integer, mapper, partial, reverse, string } from '@remold/core';
import { createClient, send as call } from '@remold/core/client';
import { firstValueFrom } from 'rxjs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { servers, type Server } from '../test/servers';

const badRequest = (...errors: object[]) => ({ status: 400, body: { errors } });
const taken = (...path: (string | number)[]) => ({
  in: 'body',
  code: 'invalid_value',
  reason: 'taken',
  params: {},
  path,
  message: 'is taken',
});

describe.each(Object.entries(servers))('the 400 of %s', (_, start) => {
  const toOrder = mapper({
    mail: ['email_address', email],
    city: ['address.town', string.with({ min: 2 })],
    lines: ['order_lines', each({ count: ['qty', integer.with({ max: 5 })] })],
    token: string,
  });
  const value = () => ({ mail: '', city: 'O', lines: [{ count: 1 }, { count: 6 }] });
  const toBody = partial(reverse(toOrder));
  const directions = [
    ['reads', toOrder],
    ['writes', reverse(toOrder)],
    ['writes a part of', toBody],
  ] as const;
  const unplaced = [{ in: 'body', reason: 'missing', path: ['token'], message: 'is required' }];

  let server: Server;
  beforeAll(async () => void (server = await start(toOrder)));
  afterAll(() => server.close());

  const send = (options = {}) =>
    firstValueFrom(app.injector.get(HttpClient).post(server.url, toBody(value()), options)).catch(
      (error: unknown) => error,
    );

  test.each(directions)('fills a reactive form, by the mapper that %s it', async (_, renaming) => {
    const lines = [1, 6].map((count) => new FormGroup({ count: new FormControl(count) }));
    const form = new FormGroup({
      mail: new FormControl(''),
      city: new FormControl('O'),
      lines: new FormArray(lines),
    });
    const error = await send();
    expect(error).toBeInstanceOf(HttpErrorResponse);
    expect(setServerIssues(form, error, renaming)).toMatchObject(unplaced);
    expect(form.controls.mail.errors).toEqual({
      required: { message: 'must be an email address' },
    });
    expect(form.controls.city.errors).toMatchObject({ minlength: { requiredLength: 2 } });
    expect(lines.map(({ controls }) => controls.count.errors)).toEqual([
      null,
      { max: { max: 5, actual: 6, message: 'must be at most 5' } },
    ]);
    expect([form.status, form.controls.city.touched]).toEqual(['INVALID', true]);
  });

  test('reads the issues of an ApiError, although its mapped body lacks them', async () => {
    const toProblem = mapper({ firstMessage: ['errors[0].message', string] });
    const route = { name: 'order', method: 'POST', path: '', responses: {} };
    const error = await call(
      createClient({ baseUrl: server.url }),
      { ...route, body: toBody, errors: { 400: toProblem } },
      { body: value() },
    ).catch((thrown: unknown) => thrown);
    expect(error).toHaveProperty('body', { firstMessage: 'must be an email address' });
    const form = new FormGroup({ mail: new FormControl('') });
    setServerIssues(form, error, toBody);
    expect(form.controls.mail.errors).toHaveProperty('required');
  });

  test.each(directions)('fills a signal form, by the mapper that %s it', async (_, renaming) => {
    const order = signalForm(value());
    expect(setServerIssues(order, await send(), renaming)).toMatchObject(unplaced);
    const fields = [order.mail, order.city, order.lines[0]!.count, order.lines[1]!.count];
    expect(fields.map(kindsOf)).toEqual([['required'], ['minLength'], [], ['max']]);
    expect([order().invalid(), order.city().touched()]).toEqual([true, true]);
  });

  test('needs no mapper for equal keys, and may be text', async () => {
    const page = signalForm({ address: { town: 'O' } });
    expect(setServerIssues(page, await send({ responseType: 'text' }))).toHaveLength(3);
    expect(kindsOf(page.address.town)).toEqual(['minLength']);
  });
});

describe('in a reactive form', () => {
  const userForm = () =>
    new FormGroup(
      {
        name: new FormControl('ada', Validators.maxLength(2)),
        address: new FormGroup({ city: new FormControl('Oslo') }),
        tags: new FormControl(['a']),
      },
      mapperValidator(mapper({ name: string })),
    );

  test("an issue joins other errors, and stays until its control's value changes", () => {
    const form = userForm();
    const { name, address, tags } = form.controls;
    setServerIssues(form, badRequest(taken('name'), taken('address')));
    tags.setValue([]);
    name.updateValueAndValidity();
    address.updateValueAndValidity();
    expect(Object.keys(name.errors!)).toEqual(['maxlength', 'taken']);
    expect(address.hasError('taken')).toBe(true);

    form.patchValue({ name: 'al', address: { city: 'Bergen' } });
    expect(form.status).toBe('VALID');
    name.setValue('ada');
    expect(name.hasError('taken')).toBe(false);
  });

  test('a reset to the same value, and the next call, remove it', () => {
    const form = userForm();
    setServerIssues(form, badRequest(taken('address', 'city')));
    form.reset(form.getRawValue());
    expect(form.controls.address.status).toBe('VALID');

    setServerIssues(form, badRequest(taken('address', 'city')));
    setServerIssues(form, { status: 500 });
    expect(form.controls.address.status).toBe('VALID');
  });

  test('the status is announced, but no change of value', () => {
    const form = userForm();
    const events: unknown[] = [];
    form.valueChanges.subscribe(() => events.push('value'));
    form.statusChanges.subscribe((status) => events.push(status));
    setServerIssues(form, badRequest(taken('tags', 0)));
    expect(events).toEqual(['INVALID']);
    expect(form.controls.tags.errors).toEqual({ taken: { path: [0], message: '0: is taken' } });
  });

  test('what no control can show is returned', () => {
    const form = userForm();
    form.controls.tags.disable();
    const issues = [
      taken(),
      taken('tags'),
      taken('address', 'zip'),
      taken('constructor'),
      { ...taken('name'), in: 'params' },
    ];
    expect(setServerIssues(form, badRequest(...issues))).toEqual(issues);
  });
});

describe('in a signal form', () => {
  test("an issue stays until its field's value changes, or the next call", () => {
    const user = signalForm({ name: 'ada', city: 'Oslo', rows: [{ id: 1 }] });
    setServerIssues(user, badRequest(taken('name'), taken('city'), taken('rows', 0, 'id')));
    user.name().value.set('al');
    expect([user.name, user.city].map(kindsOf)).toEqual([[], ['taken']]);
    user.rows().value.set([]);
    setServerIssues(user, badRequest(taken('name')));
    expect([user.name, user.city].map(kindsOf)).toEqual([['taken'], []]);
  });

  test('it works inside submit', async () => {
    const user = signalForm({ name: 'ada' });
    await submit(user, async () => void setServerIssues(user, badRequest(taken('name'))));
    expect(user().errorSummary()).toMatchObject([{ kind: 'taken', message: 'is taken' }]);
  });

  test('what no field can show is returned', () => {
    const user = signalForm({ id: 1, rows: [1] }, (path) => disabled(path.id));
    const issues = [taken('id'), taken('name'), taken('rows', 'length'), taken('rows', 3)];
    expect(setServerIssues(user, badRequest(...issues))).toEqual(issues);
    expect(user().valid()).toBe(true);
  });
});

describe('with a mapper', () => {
  test('a key that both sides have is followed in the direction that fits the form', () => {
    const toPerson = mapper({ name: ['title', string], title: ['job_title', string] });
    for (const renaming of [toPerson, reverse(toPerson)]) {
      const person = signalForm({ name: 'a', title: 'b' });
      setServerIssues(person, badRequest(taken('title')), renaming);
      expect([person.name, person.title].map(kindsOf)).toEqual([['taken'], []]);
    }
  });

  test('an issue that could mean two controls is returned', () => {
    const shifted = mapper({ a: 'b', b: 'c', c: 'd' });
    const page = signalForm({ a: 1, b: 1, c: 1 });
    expect(setServerIssues(page, badRequest(taken('b')), shifted)).toEqual([taken('b')]);
  });

  test('a group gets its own issue, but not one from inside a function', () => {
    const toBody = mapper({ place: ['address', (address: unknown) => address] });
    const page = signalForm({ address: { city: 'Oslo' } });
    const inside = taken('place', 'town');
    expect(setServerIssues(page, badRequest(inside, taken('place')), toBody)).toEqual([inside]);
    expect(kindsOf(page.address)).toEqual(['taken']);
  });

  test('a value made of several controls marks each', () => {
    const toBody = mapper({
      full_name: [['first', 'last'], (names: unknown[]) => names.join(' ')],
    });
    const person = signalForm({ first: 'a', last: 'b' });
    expect(setServerIssues(person, badRequest(taken('full_name')), toBody)).toEqual([]);
    expect([person.first, person.last].map(kindsOf)).toEqual([['taken'], ['taken']]);
  });
});

test("a blank control is required, in the server's words", () => {
  const form = new FormGroup({ city: new FormControl(' ') });
  setServerIssues(form, badRequest({ ...taken('city'), reason: 'too_short', message: 'zu kurz' }));
  expect(form.controls.city.errors).toEqual({ required: { message: 'zu kurz' } });
});

test('a response that could not be mapped is told apart from a failed request', () => {
  const { error } = mapper({ id: integer }).safe({});
  expect(setServerIssues(new FormGroup({}), error)).toMatchObject([{ reason: 'unreadable' }]);
});

test.each([
  [new HttpErrorResponse({ status: 0 }), ['The request failed.']],
  [new Error('secret'), ['The request failed.']],
  [undefined, ['The request failed.']],
  [{ status: 500, body: { message: 'secret' } }, ['The request failed with status 500.']],
  [{ status: 400, body: '<html>' }, ['The request failed with status 400.']],
  [{ status: 400, body: { errors: [] } }, ['The request failed with status 400.']],
  [{ status: 409, body: { detail: 'It has changed.' } }, ['It has changed.']],
  [{ status: 400, body: { message: ['a is bad', 'b is bad'] } }, ['a is bad', 'b is bad']],
  [
    { status: 422, body: { errors: ['bad', null, { path: 'a' }] } },
    ['bad', 'is not valid', 'is not valid'],
  ],
])('no other failure is lost (%#)', (error, messages) => {
  const form = new FormGroup({ a: new FormControl() });
  expect(setServerIssues(form, error).map(({ message }) => message)).toEqual(messages);
  expect(form.valid).toBe(true);
});

test('refuses what is no form', () => {
  expect(() => setServerIssues({} as never, badRequest())).toThrow(/needs a FormGroup/);
});
