// A contender's file exports a function of `options` that gives these definers:
//   user()           row => model
//   users()          rows => models; optional, and rows.map(user()) without it
//   issue(withDates) issue => model
//   batch()          issues => { data, errors: [{ index, item, error }] }; only if it validates
//   shaped(keys)     row => model, for a shape of data/shapes.mjs; only in the job `define`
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

// The page shows the fastest peers and the most used ones.
const isOnPage = true;

export const contenders = [
  contender('remold', 'remold', true, true, {
    isOnPage,
    role: 'remold',
    options: { engine: 'compiled' },
  }),
  contender('remold-closures', 'remold, closures', true, false, {
    isOnPage,
    role: 'remold',
    file: 'remold',
    options: { engine: 'closures' },
    nodeFlags: ['--conditions=browser'],
  }),
  contender('sury', 'sury', true, true, { isOnPage }),
  contender('zod', 'zod', true, true, { isOnPage }),
  contender('zod-compiled', 'zod, compiled', true, true, {
    isOnPage,
    file: 'zod',
    options: { compile: true },
  }),
  contender('zod-jitless', 'zod, jitless', true, false, {
    file: 'zod',
    options: { jitless: true },
  }),
  contender('arktype', 'arktype', true, true, { isOnPage }),
  contender('arktype-jitless', 'arktype, jitless', true, false, {
    file: 'arktype',
    options: { jitless: true },
  }),
  contender('valibot', 'valibot', true, false, { isOnPage }),
  contender('class-transformer', 'class-transformer', false, false, { isOnPage }),
  contender('automapper', 'AutoMapper', false, false),
  contender('morphism', 'morphism', false, false),
  contender('hand-written', 'hand-written, no checks', false, false, {
    isOnPage,
    role: 'baseline',
  }),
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
