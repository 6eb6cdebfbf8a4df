import type { INestApplication } from '@nestjs/common';
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { createApp } from '../src/create-app';

let app: INestApplication;

before(async () => {
  app = await createApp();
  await app.listen(0, '127.0.0.1');
});
after(() => app.close());

async function send(route: string, body?: object) {
  const [method, path] = route.split(' ');
  const response = await fetch(`${await app.getUrl()}${path}`, {
    method,
    headers: body && { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });
  return { status: response.status, body: (await response.json()) as { fields?: object } };
}

function accepts(route: string, body: object | undefined, expected = body) {
  test(`${route} accepts ${JSON.stringify(body)}`, async () => {
    const status = route.startsWith('POST') ? 201 : 200;
    assert.deepEqual(await send(route, body), { status, body: expected });
  });
}

/** `expected` lists the bad fields, or has the app's own message for each. */
function refuses(route: string, body: object | undefined, expected: string[] | object) {
  test(`${route} refuses ${JSON.stringify(body)}`, async () => {
    const { status, body: answer } = await send(route, body);
    assert.equal(status, 422);
    assert.deepEqual(
      Array.isArray(expected) ? Object.keys(answer.fields).sort() : answer.fields,
      expected,
    );
  });
}

const id = '7d444840-9dc0-41d1-b245-5ffdce74fad2';
const email = 'ada@example.com';
const address = { street: 'Kade 1', country: 'NL' };
const member = { name: ' Ada ', email, plan: 'basic', address };
const book = { title: 'Tides', authors: [{ name: 'Lin' }], price: 12.5 };
const loan = { bookId: id, borrower: { card: 14 }, due: '2031-03-01' };

accepts(
  'POST /sessions',
  { email: ' ADA@example.com', password: 'x', admin: true },
  { email, password: 'x', remember: false },
);
refuses('POST /sessions', { email: 'ada', password: '', remember: 'true' }, [
  'email',
  'password',
  'remember',
]);
refuses('POST /sessions', {}, ['email', 'password']);
accepts('POST /sessions/forgot', { email, password: 'x' }, { email });
accepts('POST /sessions/reset', { code: 'AB-123456', password: 'long enough' });
refuses(
  'POST /sessions/reset',
  { code: 'AB-123456', password: 'short' },
  { password: 'Choose a longer password' },
);
accepts('POST /sessions/refresh', { refresh_token: 'abcdefgh' }, { refreshToken: 'abcdefgh' });

accepts('POST /members', { ...member, website: 'example.com' }, { card: 1, name: 'Ada (NL)' });
refuses('POST /members', { ...member, website: 'file:///notes.txt', plan: 'BASIC' }, [
  'plan',
  'website',
]);
refuses('POST /members', { ...member, address: { street: 7, country: 'nl' } }, [
  'address.country',
  'address.street',
]);
accepts('GET /members?size=5&plan=family', undefined, { page: 1, size: 5, plan: 'family' });
refuses('GET /members?size=101&page=one', undefined, ['page', 'size']);
accepts(`PATCH /members/${id}`, { born: null, email }, { id, born: null });
refuses('PATCH /members/7', {}, ['id']);
accepts('POST /members/invitations', { emails: [email] });
refuses('POST /members/invitations', { emails: [] }, ['emails']);
refuses('POST /members/invitations', { emails: [email, 'ada'] }, ['emails']);
accepts('PUT /members/preferences', { newsletter: true, layout: { columns: [1, 2] } });
refuses('PUT /members/preferences', { newsletter: 1, layout: [] }, ['layout', 'newsletter']);
accepts('POST /members/closures', { refund: false });
refuses('POST /members/closures', { refund: true }, ['account']);

accepts('POST /books', { ...book, authors: [{ name: 'Lin', royalty: 9 }] }, book);
refuses('POST /books', { ...book, authors: [{ name: '' }], price: '12' }, [
  'authors.0.name',
  'price',
]);
accepts('PATCH /books/3', { price: 0 }, { id: 3, price: 0 });
accepts('GET /books?page=2&search=&tags=a&tags=b', undefined, {
  page: 2,
  size: 20,
  sort: 'title',
  search: '',
  tags: ['a', 'b'],
});
refuses('GET /books?sort=price', undefined, ['sort']);
accepts('GET /books/export?columns=title,price', undefined, { columns: ['title', 'price'] });
refuses('POST /books/reviews', { stars: 6 }, { stars: 'Five stars at most' });
accepts('POST /books/shelves', { label: 'Sea', bookIds: [id] });

accepts('POST /loans', loan, { card: 14, year: 2031 });
refuses('POST /loans', { ...loan, borrower: { card: 15 } }, { 'borrower.card': 'No such card' });
refuses('POST /loans', { ...loan, due: 'soon' }, ['due']);
accepts('POST /loans/renewals', {}, { days: 14 });
accepts('POST /loans/renewals', undefined, { days: 14 });
refuses('POST /loans/renewals', { days: null }, ['days']);
accepts('POST /loans/returns', { damaged: false, note: null });
accepts('POST /loans/reservations', { bookId: id });
accepts('GET /loans/overdue?before=2031-03-01', undefined, { before: '2031-03-01' });
accepts('POST /loans/fines', { amount: 1.5 }, { cents: 150 });
