import { Controller, Get, Query, type INestApplication } from '@nestjs/common';
import { MapPipe, MapQuery, MapResponse, RemoldModule } from '@remold/nest';
import type { Check, NestCase, Table } from './case';
import { assertJson } from './outcomes';
import {
  assertIssue,
  ids,
  PARSERS,
  readsEverySpelling,
  readsSelection,
  toFound,
  toSearch,
} from './queries';

@Controller()
class Search {
  @Get('decorator') decorator(@MapQuery(toSearch) search: object) {
    return search;
  }
  @Get('pipe') pipe(@Query(new MapPipe(toSearch)) search: object) {
    return search;
  }
  @Get('decorator-key') decoratorKey(@MapQuery('id', ids) id: unknown) {
    return { id };
  }
  @Get('pipe-key') pipeKey(@Query('id', new MapPipe(ids)) id: unknown) {
    return { id };
  }
  @Get('second-pipe') secondPipe(
    @Query('id', { transform: () => '9' }, new MapPipe(ids)) id: unknown,
  ) {
    return { id };
  }
  @Get('selection') @MapResponse(toFound, { fields: true }) selection(
    @MapQuery(toSearch) search: object,
  ) {
    return search;
  }
}

const readsOneKey: Check = async (client) => {
  assertJson(await client.ask({ query: 'id[]=1&id[]=2&other=3' }), { id: [1, 2] });
  assertJson(await client.ask({ query: 'other[]=3' }), {});
  await assertIssue(client, 'id=1&id[0]=2', 'ambiguous', ['id']);
  await assertIssue(client, 'id[4]=x', 'format', ['id', 4]);
};

const check: Check = async (client) => {
  await readsEverySpelling(client.at('decorator'));
  await readsEverySpelling(client.at('pipe'));
  await readsOneKey(client.at('decorator-key'));
  await readsOneKey(client.at('pipe-key'));
  await readsSelection(client.at('selection'));
  assertJson(await client.at('second-pipe').ask({ query: 'id[]=1' }), { id: [9] });
};

/** Fastify has no such setting, and keeps its own parser. */
const choose = (parser: string) => (app: INestApplication) =>
  void app.getHttpAdapter().getInstance().set?.('query parser', parser);

export const nestQueryCases: Table<NestCase> = Object.fromEntries(
  PARSERS.map((parser) => [
    `query, ${parser}: decorators and pipes read every spelling`,
    {
      module: () => ({ imports: [RemoldModule.forRoot()], controllers: [Search] }),
      setUp: choose(parser),
      check,
    },
  ]),
);
