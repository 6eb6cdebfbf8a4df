import { mappingErrorHandler, mapRequest, mapResponse } from '@remold/express';
import type { RequestHandler } from 'express';
import type { ExpressCase, Table } from './case';
import { assertJson } from './outcomes';
import {
  assertIssue,
  PARSERS,
  readsEverySpelling,
  readsSelection,
  repeat,
  toFound,
  toSearch,
} from './queries';

const echo: RequestHandler = (req, res) => void res.json(req.query);

const editQuery: RequestHandler = (req, _, next) => {
  const others = { ...req.query };
  delete others.id;
  Object.defineProperty(req, 'query', {
    value: { ...others, price: { min: 9 } },
    configurable: true,
  });
  next();
};

function casesWith(parser: string): Table<ExpressCase> {
  const after =
    (...handlers: RequestHandler[]): ExpressCase['build'] =>
    ({ app }) =>
      app()
        .set('query parser', parser)
        .get('/', ...handlers, mapRequest({ query: toSearch }) as RequestHandler, echo)
        .use(mappingErrorHandler());

  return {
    [`query, ${parser}: every spelling is read`]: { build: after(), check: readsEverySpelling },
    [`query, ${parser}: so is a selection`]: {
      build: after(mapResponse(toFound, { fields: true })),
      check: readsSelection,
    },
    [`query, ${parser}: what a middleware put there is read`]: {
      build: after(editQuery),
      async check(client) {
        const query = 'id=1&stock[5]=1';
        assertJson(await client.ask({ query }), { min: 9, stock: { 5: 1 } });
        await assertIssue(client, `${repeat(1000, () => 'stock[1]=1')}&id=1`, 'too_long', []);
      },
    },
  };
}

export const expressQueryCases: Table<ExpressCase> = Object.assign({}, ...PARSERS.map(casesWith));
