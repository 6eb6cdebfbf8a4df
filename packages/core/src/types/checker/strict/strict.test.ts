import { describe, expect, it } from 'vitest';
import { createEditor } from '../../test/editor';

const PRELUDE = `
import { asIs, bigint, boolean, check, codec, computed, constant, firstOf, fromContext, date, each, either, email, fallback, integer, join, json, lazy, lookup, mapper, nullable, number, oneOf, optional, pipe, record, string, typed, uuid, variant, visibleIf, when, withDefault, type StrictMapper } from '@remold/core';
import * as z from 'zod';
enum Plan { Free = 'free', Paid = 'paid' }
interface Owner { id: number; login: string; hash: string }
type Payment = { kind: 'card'; last4: string } | { kind: 'bank'; iban: string };
interface Row {
  id: number; name: string; bio: string | null; nick?: string | null; isPrivate: boolean; at: Date;
  status: 'draft' | 'in_review'; plan: Plan; owner: Owner; boss: Owner | null; meta: unknown;
  tags: { label: string }[]; scores: (number | null)[]; names: Set<string>; prices: Record<string, number>;
  price: { toJSON(): string; plus(): void }; payment: Payment; later: Promise<Owner>; prefs: Map<string, string>;
}
type Json = string | number | boolean | null | Json[] | { [key: string]: Json | undefined };
type Id = string & { readonly brand: 'Id' };
interface Viewer { id: number }
class User { id!: number; bio!: string; nick?: string; get label() { return ''; } }
declare const row: Row;
const rows = typed.strict<Row>();
const viewed = rows.context<Viewer>();
const toOwner = typed.strict<Owner>().mapper({ login: string });
const toViewed = viewed.mapper({ name: viewed.visibleIf((source, viewer) => source.id === viewer.id, string) });
const to = <Target>() => typed.strict<Row, Target>();
`;
const { open, errors } = createEditor(PRELUDE);

const NULL = 'the source may be null here, which this step refuses: wrap it in nullable()';
const COPY = 'write [path, asIs] to copy it whole';
const NO_CONTEXT = 'call .withContext(context) first';
const WRONG_OBJECT = `take it from .at('path')`;

describe('a mistake is one error, at its place, with the cure', () => {
  it.each([
    [`rows.mapper({ §bio: string })`, NULL],
    [`rows.mapper({ a: ['bio', §string] })`, NULL],
    [`rows.mapper({ a: ['bio', nullable(string), §email] })`, NULL],
    [`rows.mapper({ §boss: toOwner })`, NULL],
    [`rows.mapper({ §boss: mapper({ login: string }) })`, NULL],
    [`rows.mapper({ §boss: lazy(() => toOwner) })`, NULL],
    [`rows.mapper({ a: ['boss', §{ login: string }] })`, NULL],
    [`rows.mapper({ §scores: each(number) })`, NULL],
    [`rows.mapper({ §bio: either(integer, uuid) })`, NULL],
    [`rows.mapper({ §bio: z.string() })`, NULL],
    [`rows.mapper({ §bio: (text: string) => text })`, NULL],
    [`rows.mapper({ §nick: string })`, 'optional(nullable(...))'],
    [`rows.mapper({ a: [§'nick', string] })`, 'optional(nullable(...))'],
    [`rows.mapper({ §a: 'nick' })`, 'optional(nullable(...))'],

    [
      `rows.mapper({ §owner: string })`,
      'the source has an object here, which this step can never take',
    ],
    [`rows.mapper({ §tags: string })`, 'put the step in each()'],
    [`rows.mapper({ §tags: toOwner })`, 'put the step in each()'],
    [`rows.mapper({ §name: each(string) })`, 'the source has text here'],
    [`rows.mapper({ §name: record(string) })`, 'the source has text here'],
    [`rows.mapper({ §name: join(' ') })`, 'the source has text here'],
    [`rows.mapper({ §id: date })`, 'a date needs .with({ epoch })'],
    [`rows.mapper({ §id: string.strict })`, 'the source has a number here'],
    [`rows.mapper({ §at: integer })`, 'the source has a Date here'],
    [`rows.mapper({ §isPrivate: number })`, 'the source has a boolean here'],
    [`rows.mapper({ §later: toOwner })`, 'the source has a promise here'],
    [`rows.mapper({ §a: rows.field('name', async (name) => name.length) })`, 'gives a promise'],
    [`rows.mapper({ §a: rows.computed(async () => 1) })`, 'gives a promise'],

    [
      `rows.mapper({ §status: oneOf(['draft']) })`,
      'the source may be in_review, which this step lacks',
    ],
    [`rows.mapper({ §status: lookup({ draft: 1, IN_REVIEW: 2 }) })`, 'may be in_review'],
    [`rows.mapper({ §plan: oneOf([Plan.Free]) })`, 'may be paid'],
    [`rows.mapper({ §isPrivate: lookup({ true: 'hidden' }) })`, 'may be false'],

    [`typed.strict<{ id: Id }>().mapper({ §id: each(string) })`, 'the source has text here'],
    [`typed.strict<{ id: Id }>().mapper({ §id: record(string) })`, 'the source has text here'],
    [`rows.mapper({ a: ['tags', §{ label: string, b: 'label' }] })`, 'put it in each()'],
    [`rows.mapper({ §tags: { label: string } })`, 'write each({...})'],
    [
      `to<{ a: 'draft' }>().mapper({ §a: 'status' })`,
      `RuleMustGive<"a", "draft", "draft" | "in_review">`,
    ],

    [`rows.mapper({ §boss: nullable(check(() => true, 'no')) })`, COPY],
    [`rows.mapper({ §tags: each(check(() => true, 'no')) })`, COPY],
    [`rows.mapper({ §owner: pipe(check(() => true, 'no')) })`, COPY],
    [`typed.strict<{ a: Set<Owner> }, { a: Set<{ id: number }> }>().mapper({ §a: 'a' })`, COPY],
    [
      `typed.strict<{ a: Map<string, Owner> }, { a: Map<string, { id: number }> }>().mapper({ §a: 'a' })`,
      COPY,
    ],
    [`rows.mapper({ §a: 'owner' })`, COPY],
    [`rows.mapper({ §a: ['tags'] })`, COPY],
    [`rows.mapper({ §a: '.' })`, COPY],
    [`rows.mapper({ §owner: check(() => true, 'no') })`, COPY],
    [`to<{ a: { login: string } }>().mapper({ §a: 'owner' })`, COPY],
    [`to<{ a?: { login: string; id: number } }>().mapper({ §a: 'boss?' })`, COPY],
    [`to<{ a: unknown }>().mapper({ §a: 'owner' })`, COPY],
    [
      `typed.strict<{ a: { b: Owner[] } }, { a: { b: { id: number }[] } }>().mapper({ §a: 'a' })`,
      COPY,
    ],

    [
      `rows.mapper({ §owner: { id: integer } })`,
      `write ['owner', {...}] to read owner, or ['.', {...}]`,
    ],
    [`rows.mapper({ §boss: { id: 'id' } })`, `write ['boss', {...}]`],

    [
      `viewed.mapper({ a: ['owner', { §login: viewed.visibleIf((source) => !source.isPrivate, string) }] })`,
      WRONG_OBJECT,
    ],
    [`rows.mapper({ §tags: each({ a: rows.computed((_, source) => source.id) }) })`, WRONG_OBJECT],
    [
      `rows.mapper({ §name: visibleIf((source: { hidden?: boolean; id: number }) => !source.hidden, string) })`,
      WRONG_OBJECT,
    ],
    [
      `const t = to<{ id: number; n: { a: number } }>(); t.mapper({ id: integer, n: { §a: t.computed((model) => model.id) } })`,
      'annotate its first parameter',
    ],

    [`rows.mapper({ id: integer, §bio: nullable(string) }, { into: User })`, 'bio may be null'],
    [
      `rows.mapper({ id: integer, §bio: optional(string) }, { into: User })`,
      'bio may be absent or hidden',
    ],
    [
      `rows.mapper({ §id: visibleIf(() => true, integer) }, { into: User })`,
      'id may be absent or hidden',
    ],
    [
      `to<{ bio?: string }>().mapper({ §bio: optional(string) }, { into: User })`,
      'bio may be absent or hidden',
    ],

    [
      `rows.mapper({ §payment: variant('kind', { card: { n: 'iban' }, bank: { n: 'iban' } }) })`,
      `"kind" | "last4"`,
    ],
    [
      `rows.mapper({ §payment: variant('kynd', { card: {}, bank: {} }) })`,
      `'"kynd"' is not assignable`,
    ],
    [`rows.mapper({ §payment: variant('kind', { card: {} }) })`, 'may be bank, which has no case'],
    [`rows.mapper({ §payment: when('kind', 'card', { n: 'last4' }, { n: 'last4' }) })`, `"iban"`],
    [`rows.mapper({ §payment: either({ n: 'last4' }, { n: 'ibn' }) })`, `ibn`],
    [`rows.mapper({ §owner: lazy(() => ({ n: 'logn' })) })`, `login`],

    [`toViewed(§row)`, NO_CONTEXT],
    [`toViewed.safe(§row)`, NO_CONTEXT],
    [`toViewed.many(§[row])`, NO_CONTEXT],
    [`[row].map(§toViewed)`, NO_CONTEXT],
    [`toViewed.compute({ a: () => 1 })(§row)`, NO_CONTEXT],
    [`typed.strict<{ row: Row }>().mapper({ §row: toViewed })`, 'add .context<Type>()'],
    [`typed.strict<{ all: Row[] }>().mapper({ §all: toViewed.many })`, 'add .context<Type>()'],
    [
      `typed.strict<{ row: Row }>().context<{ lang: string }>().mapper({ §row: toViewed })`,
      'needs another context',
    ],
    [
      `rows.mapper({ §name: visibleIf((_: Row, viewer: Viewer) => !viewer.id, string) })`,
      'add .context<Type>()',
    ],
    [`rows.mapper({ §name: (_: string, viewer: Viewer) => viewer.id })`, 'add .context<Type>()'],

    [`rows.mapper({ a: [§firstOf('nick', 'boss.logn'), string] })`, 'boss.login'],
    [
      `rows.mapper({ a: [§firstOf('nick', 'boss.login'), string] })`,
      'each of these paths may be missing',
    ],
    [`rows.mapper({ a: [firstOf('nick', 'bio'), §string] })`, NULL],
    [`rows.mapper({ §a: firstOf('boss', 'owner') })`, COPY],
    [`rows.mapper({ §a: fromContext((viewer: Viewer) => viewer.id) })`, 'add .context<Type>()'],
    [`to<{ a: string }>().mapper({ §a: constant(1) })`, 'RuleMustGive'],
    [`to<{ a: string }>().mapper({ §a: computed(() => '1', { as: integer }) })`, 'RuleMustGive'],
    [`rows.mapper(§{ ...rows.visibleIf.all(() => true, { name: string, bio: string }) })`, NULL],
    [`toOwner.compute({ §a: async () => 1 })`, 'gives a promise'],

    [`rows.mapper({ §a: 42 })`, 'Rule'],
    [`rows.at(§'ownr')`, 'owner'],
  ])('%s', (code, message) => {
    const start = open(code);
    expect(errors()).toEqual([{ start, message: expect.stringContaining(message) }]);
  });
});

describe('a right template compiles', () => {
  it.each([
    `rows.mapper({ bio: nullable(string), a: ['bio?', string], b: ['bio', withDefault(string, '')], c: ['bio', fallback(string, '')] })`,
    `rows.mapper({ nick: optional(nullable(string)), boss: nullable(toOwner), scores: each(nullable(number)), names: each(string) })`,
    `rows.mapper({ bio: z.string().nullable(), a: ['bio', (text: string | null) => text], owner: z.object({ id: z.number() }) })`,
    `rows.mapper({ at: string, price: number, a: ['price', bigint], id: date.with({ epoch: 'seconds' }), b: ['id', boolean], meta: integer })`,
    `rows.mapper({ prices: record(number), a: ['name', json, { b: string }], c: [['name', 'bio?'], join(' ')], d: ['prefs.theme', string] })`,
    `rows.mapper({ status: oneOf(['DRAFT', 'inReview']), plan: oneOf(Plan), name: oneOf(['a']), a: ['status', lookup({ draft: 1 }, { fallback: 0 })] })`,
    `rows.mapper({ a: 'at', b: 'scores', c: 'tags[*].label', d: ['owner', asIs], boss: nullable(asIs), e: 'meta' })`,
    `to<{ a: Owner | null; b: { label: string; more?: 1 }[] }>().mapper({ a: 'boss', b: 'tags' })`,
    `rows.mapper({ owner: { id: 'owner.id' }, boss: ['.', { id: integer }], stats: { id: integer } })`,
    `const owner = viewed.at('owner'); viewed.mapper({ a: ['owner', { login: owner.visibleIf((user, viewer) => user.id === viewer.id, string) }] })`,
    `rows.mapper({ tags: each({ a: rows.at('tags').computed((_, tag) => tag.label), b: rows.computed(() => 1) }), n: { name: rows.visibleIf((source) => !source.isPrivate, string) } })`,
    `const user: User = rows.mapper({ id: integer, bio: withDefault(string, ''), nick: optional(string), more: 'name' }, { into: User })(row)`,
    `const n: string = rows.mapper({ payment: variant('kind', { card: { kind: oneOf(['card']), n: 'last4' } }, { n: 'iban' }) })(row).payment.n`,
    `rows.mapper({ payment: when('kind', 'card', { n: 'last4' }, { n: 'iban' }), a: ['payment', either({ n: 'last4' }, { n: 'iban' })], bio: when('.', null, () => 0, string) })`,
    `typed.strict<Payment, { n: string }>().mapper(variant('kind', { card: { n: 'last4' }, bank: typed.strict<{ iban: string }>().mapper({ n: 'iban' }) }))`,
    `rows.mapper({ status: either(oneOf(['draft']), oneOf(['in_review'])), id: codec(pipe(integer, (n) => n / 100), (n) => n * 100) })`,
    `const name: string | undefined = toViewed.withContext({ id: 1 })(row).name; [row].map(toViewed.withContext({ id: 1 }))`,
    `typed.strict<{ row: Row; all: Row[] }>().context<Viewer & { lang: string }>().mapper({ row: toViewed, all: toViewed.many })`,
    `typed.strict<{ row: Row }>().mapper({ row: toViewed.withContext({ id: 1 }) })({ row })`,
    `typed<{ row: Row }>().mapper({ row: toViewed }); mapper({ row: toViewed })`,
    `const model: { a: string; b?: string; c: string | null; d: number } = rows.mapper({ a: [firstOf('nick', 'name'), string], b: firstOf('nick', 'boss?.login'), c: firstOf('nick', 'bio'), d: rows.field(firstOf('bio', 'name'), (text) => text.length) })(row)`,
    `const model: { a: 'user'; b: number; c: string; d: boolean; name?: string } = viewed.mapper({ a: constant('user'), b: viewed.fromContext((viewer) => viewer.id), c: viewed.fromContext((viewer) => viewer.id, string), d: viewed.computed(() => 1, { as: boolean }), ...viewed.visibleIf.all((source, viewer) => source.id === viewer.id, { name: string }) }).withContext({ id: 1 })(row)`,
    `rows.context<Viewer | undefined>().mapper({ id: integer })(row)`,
    `const model: { id: number } = to<{ id: number; avatar: string }>().without('avatar').mapper({ id: integer })(row)`,
    `to<{ id: number; status: Row['status'] }>().mapper({ id: integer, status: oneOf(['draft', 'in_review']) })`,
    `typed<Row, { id: number; status: 1 | 2; plan: Plan[] }>().mapper({ id: integer, status: lookup({ draft: 1, in_review: 2 }), plan: ['tags[*].label', each(oneOf([Plan.Free]))] })`,
    `interface Tree { id: number; kids: Tree[] } const toTree: StrictMapper<Tree, Tree> = typed.strict<Tree, Tree>().mapper({ id: integer, kids: each(lazy(() => toTree)) }); typed.strict<Tree, { a: Tree[] }>().mapper({ a: 'kids' })`,
    `typed.strict<{ a: Json; b: Map<string, Owner> }, { a: Json; b: ReadonlyMap<string, Owner> }>().mapper({ a: 'a', b: 'b' })`,
    `to<{ a: string | { label: string }[] }>().mapper({ a: 'tags' })`,
    `rows.mapper({ names: each(check(() => true, 'no')), prices: record(check(() => true, 'no')), owner: pipe(toOwner, check(() => true, 'no')) })`,
    `rows.mapper({ a: ['tags', { length: integer, label: '[0].label' }] })`,
    `typed<Row, { a: string | { label: string }[] }>().mapper({ a: ['tags', each({ label: string, more: 'label' })] })`,
    `typed.strict<{ userID: number }>().mapper({ userID: integer }, { sourceCase: 'camel' })`,
  ])('%s', (code) => {
    open(code);
    expect(errors()).toEqual([]);
  });
});

describe('with a registered context', () => {
  const REGISTER = `declare module '@remold/core' { interface Register { context: Viewer } }\n`;

  it('types the context of each function, and a mapper that uses none runs without', () => {
    open(`${REGISTER}
      rows.mapper({ id: integer, name: rows.visibleIf((source) => !source.isPrivate, string) })(row);
      rows.mapper({ a: ['.', toViewed], b: rows.field('id', (id, viewer) => id === viewer.id) }).withContext({ id: 1 })(row);`);
    expect(errors()).toEqual([]);
  });

  it.each([
    `rows.mapper({ name: rows.visibleIf((_, viewer) => viewer.id > 0, string) })(§row)`,
    `rows.mapper({ n: { a: rows.computed((_, __, viewer) => viewer.id) } })(§row)`,
    `rows.mapper({ a: rows.field('id', (id, viewer) => id === viewer.id) })(§row)`,
    `rows.mapper({ a: ['.', optional(toViewed)] })(§row)`,
  ])('%s needs it', (code) => {
    const start = open(REGISTER + code);
    expect(errors()).toEqual([{ start, message: expect.stringContaining(NO_CONTEXT) }]);
  });
});
