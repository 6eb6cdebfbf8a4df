import fc from 'fast-check';

export interface Storage {
  dialect: 'postgres' | 'sqlite';
  /** The SQL literal of an instant, as the ORM stores it in SQLite. By default, epoch milliseconds. */
  sqliteTime?: (date: Date) => string;
  /** Whether timestamps may differ only in microseconds. They never do in SQLite. */
  microseconds?: boolean;
  /** Whether the driver can return an integer above 2^53. */
  largeBigints?: boolean;
}

/** The `id` of every invite starts with these digits, so that a test can look for them. */
export const HIDDEN_DIGITS = '7654';

/** Stored instants differ in microseconds just after `CROWDED`, and never just after the others. */
export const [EARLY, CROWDED, LATE] = [
  '1999-12-31T23:59:59.999Z',
  '2026-03-29T01:30:00.120Z',
  '2026-03-29T01:30:01.000Z',
];

/** The data holds an instant as a bigint of microseconds. */
export const microsecondsOf = (text: string) => BigInt(Date.parse(text)) * 1000n;
export const dateOf = (microseconds: bigint) => new Date(Number(microseconds / 1000n));

export const TITLES = ['', 'a', 'a%', 'a_c', 'abc', 'ABC', 'a\\c', 'a!c', "it's", '10', '9', 'é'];

const SCHEMA = [
  'teams (id integer primary key, name text not null)',
  'authors (id integer primary key, name text not null, password_hash text not null, team_id integer)',
  `posts (id integer primary key, title text not null, subtitle text, state post_state not null,
    score integer, views bigint not null, pinned boolean not null, created_at timestamptz not null,
    closed_at timestamptz, tenant_id integer not null, author_id integer)`,
  'comments (id integer primary key, body text not null, post_id integer not null)',
  'votes (post_id integer not null, serial bigint not null, weight integer, primary key (post_id, serial))',
  'invites (id integer primary key, code uuid not null unique, uses integer not null)',
];

/** The same rows on every run. Each column has few values, so that every order has ties. */
export function dataFor({ dialect, microseconds = true, largeBigints = true }: Storage) {
  const steps = dialect === 'postgres' && microseconds ? [0n, 1n, 2n, 999n, 1000n] : [0n, 1000n];
  const instants = [
    microsecondsOf(EARLY),
    ...steps.map((step) => microsecondsOf(CROWDED) + step),
    microsecondsOf(LATE),
  ];
  const large = largeBigints ? 2n ** 53n : 2n ** 40n;
  const bigints = [-large - 1n, 9n, 10n, large, large + 1n, large + 2n];

  const of = (...values) => fc.constantFrom(...values);
  const sample = (numRuns, shape) =>
    fc.sample(fc.record(shape), { seed: 28, numRuns, unbiased: true });
  // The order of the keys differs from the order of insertion.
  const numbered = (rows) => rows.map((row, at) => ({ id: ((at * 17) % rows.length) + 1, ...row }));

  const tables = {
    teams: [
      { id: 1, name: 'red' },
      { id: 2, name: 'blue' },
    ],
    authors: [
      { id: 1, name: 'bo', passwordHash: 'secret', teamId: 1 },
      { id: 2, name: 'ada', passwordHash: 'secret', teamId: null },
      { id: 3, name: 'bo', passwordHash: 'secret', teamId: 2 },
      { id: 4, name: 'a_a', passwordHash: 'secret', teamId: 1 },
    ],
    posts: numbered(
      sample(36, {
        title: of(...TITLES),
        subtitle: of(null, null, '', 'a', 'null'),
        state: of('A', 'D', 'X'),
        score: of(null, null, -1, 0, 9, 10),
        views: of(...bigints),
        pinned: fc.boolean(),
        createdAt: of(...instants),
        closedAt: of(null, null, ...instants),
        tenantId: of(1, 2, 3),
        authorId: of(null, 1, 2, 3, 4),
      }),
    ),
    comments: numbered(sample(30, { body: of('yes', 'no'), postId: of(1, 2, 3, 5, 8, 13, 21) })),
    votes: [2, 10, 1].flatMap((postId) =>
      bigints.map((serial, at) => ({ postId, serial, weight: [null, 1, 2, 1][(at + postId) % 4] })),
    ),
    invites: [...'c3e0a71f5'].map((digit, at) => ({
      id: Number(`${HIDDEN_DIGITS}32${at}`),
      code: `${digit.repeat(8)}-0000-4000-8000-000000000000`,
      uses: at % 3,
    })),
  };
  return { tables, bigints };
}

function literal(key, value, { dialect, sqliteTime = (date) => `${+date}` }: Storage) {
  if (typeof value === 'string') return `'${value.replaceAll("'", "''")}'`;
  if (value === null || !key.endsWith('At')) return String(value);
  if (dialect === 'sqlite') return sqliteTime(dateOf(value));
  const lastDigits = String(value % 1000n).padStart(3, '0');
  return `'${dateOf(value).toISOString().replace('Z', `${lastDigits}Z`)}'`;
}

export function insertion(table: string, rows: object[], storage: Storage): string {
  const keys = Object.keys(rows[0]);
  const columns = keys.map((key) => key.replace(/[A-Z]/g, '_$&').toLowerCase());
  const values = rows.map((row) => `(${keys.map((key) => literal(key, row[key], storage))})`);
  return `insert into ${table} (${columns}) values ${values}`;
}

export function creation({ dialect }: Storage): string[] {
  const tables = SCHEMA.map((table) => `create table ${table}`);
  return dialect === 'postgres'
    ? [`create type post_state as enum ('A', 'D', 'X')`, ...tables]
    : tables.map((sql) =>
        sql.replaceAll('timestamptz', 'datetime').replace(/post_state|uuid/, 'text'),
      );
}
