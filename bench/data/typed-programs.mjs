// Each `#` becomes the mapper's number. No two records then share a key, so the compiler can reuse
// nothing that it has worked out for one of them.

const records = `
interface Row# {
  id#: number; title#: string; body#: string | null; count#: string; live#: boolean;
  created#: string; closed#: string | null; state#: 'open' | 'closed'; note#?: string;
  user#: { login#: string; id: number }; tags#: { name#: string }[]; price#: number;
  slug#: string; meta#: { views#: number }; ids#: number[];
}
interface Model# {
  id#: string; title#: string; body#: string | null; count#: number; live#: boolean;
  createdAt#: Date; closedAt#: Date | null; state#: 'open' | 'closed'; note#?: string;
  author#: string; labels#: { label: string }[]; amount#: number;
  key#: string; views#: number; ids#: string[];
}
declare const row#: Row#;`;

const template = `{
  id#: string, title#: string, body#: nullable(string), count#: integer, live#: boolean,
  createdAt#: ['created#', date], closedAt#: ['closed#', nullable(date)],
  state#: oneOf(['open', 'closed']), note#: optional(string), author#: ['user#.login#', string],
  labels#: ['tags#', each({ label: ['name#', string] })], amount#: ['price#', number],
  key#: ['slug#', string], views#: ['meta#.views#', number], ids#: each(string),
}`;

const schema = `z.object({
  id#: z.coerce.string(), title#: z.string(), body#: z.string().nullable(),
  count#: z.coerce.number(), live#: z.boolean(), created#: z.coerce.date(),
  closed#: z.coerce.date().nullable(), state#: z.enum(['open', 'closed']),
  note#: z.string().optional(), user#: z.object({ login#: z.string() }),
  tags#: z.array(z.object({ name#: z.string() })), price#: z.number(), slug#: z.string(),
  meta#: z.object({ views#: z.number() }), ids#: z.array(z.coerce.string()),
}).transform((row) => ({
  id#: row.id#, title#: row.title#, body#: row.body#, count#: row.count#, live#: row.live#,
  createdAt#: row.created#, closedAt#: row.closed#, state#: row.state#, note#: row.note#,
  author#: row.user#.login#, labels#: row.tags#.map((tag) => ({ label: tag.name# })),
  amount#: row.price#, key#: row.slug#, views#: row.meta#.views#, ids#: row.ids#,
}))`;

// Each result is held against the model, so the compiler must work out all 15 fields.
const program = (imports, mapper) => (count) => {
  const one = `${records}\nconst map# = ${mapper};\nexport const model#: Model# = map#(row#);`;
  return imports + Array.from({ length: count }, (_, at) => one.replaceAll('#', at)).join('');
};

const remold = (entry) =>
  program(
    `import {
      boolean, date, each, integer, mapper, nullable, number, oneOf, optional, string, typed,
    } from '@remold/core';`,
    `${entry}(${template})`,
  );

/** Each gives the source of a program with so many mappers of 15 fields. */
export const programs = {
  zod: program(`import * as z from 'zod';`, `${schema}.parse`),
  mapper: remold('mapper'),
  'typed<Row>': remold('typed<Row#>().mapper'),
  'typed<Row, Model>': remold('typed<Row#, Model#>().mapper'),
  'typed.strict<Row>': remold('typed.strict<Row#>().mapper'),
  'typed.strict<Row, Model>': remold('typed.strict<Row#, Model#>().mapper'),
};
