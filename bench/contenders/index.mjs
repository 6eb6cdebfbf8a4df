// A contender's file exports a function of `options` that gives these definers:
//   user()           row => model
//   users()          rows => models; optional, and rows.map(user()) without it
//   issue(withDates) issue => model
//   batch()          issues => { data, errors: [{ index, item, error }] }; only if it validates
// Each call of a definer builds its schema anew, so that defining can be measured too.

const contender = (id, label, validates, needsEval, more) => ({
  id,
  label,
  validates,
  needsEval,
  file: id,
  role: 'peer',
  nodeFlags: [],
  ...more,
});

export const contenders = [
  contender('remold', 'remold, generated', true, true, {
    role: 'remold',
    options: { engine: 'compiled' },
  }),
  contender('remold-closures', 'remold, closures', true, false, {
    role: 'remold',
    file: 'remold',
    options: { engine: 'closures' },
    nodeFlags: ['--conditions=browser'],
  }),
  contender('sury', 'sury', true, true),
  contender('zod', 'zod', true, true),
  contender('zod-compiled', 'zod, compiled', true, true, {
    file: 'zod',
    options: { compile: true },
  }),
  contender('zod-jitless', 'zod, jitless', true, false, {
    file: 'zod',
    options: { jitless: true },
  }),
  contender('arktype', 'arktype', true, true),
  contender('arktype-jitless', 'arktype, jitless', true, false, {
    file: 'arktype',
    options: { jitless: true },
  }),
  contender('valibot', 'valibot', true, false),
  contender('class-transformer', 'class-transformer', false, false),
  contender('automapper', 'AutoMapper', false, false),
  contender('morphism', 'morphism', false, false),
  contender('hand-written', 'hand-written, no checks', false, false, { role: 'baseline' }),
];

/** Imports one contender. Some set global options, so a process measures only one. */
export async function load(id) {
  const { file, options = {} } = contenders.find((entry) => entry.id === id);
  const { default: create } = await import(`./${file}.mjs`);
  const definers = await create(options);
  return {
    users() {
      const toUser = definers.user();
      return (rows) => rows.map((row) => toUser(row));
    },
    ...definers,
  };
}
