import type { Readable } from 'node:stream';
import { applyDecorators, Get, type MessageEvent, type StreamableFile } from '@nestjs/common';
import {
  asIs,
  check,
  each,
  integer,
  mapper,
  nullable,
  pipe,
  string,
  typed,
  type AnyStep,
} from '@remold/core';
import { audit, toJsonSchema } from '@remold/core/contract';
import {
  MapBody,
  MapParam,
  MappingInterceptor,
  MapPipe,
  MapQuery,
  MapResponse,
  type MapResponseOptions,
} from '@remold/nest';
import type { Observable } from 'rxjs';
import { expectTypeOf, test } from 'vitest';

interface Row {
  id: number;
  name: string;
}
type Other = { nope: number };
type Page<Item> = { items: Item[]; total: number };
declare function valueOf<Value>(): Value;

const toRow = typed.strict<Row>().mapper({ id: integer });
const toViewed = typed.strict<Row>().context<{ role: string }>().mapper({ id: integer });
const context = () => ({ role: 'admin' });

// prettier-ignore
@MapResponse(toRow)
export class Right {
  @MapResponse(toRow) one(_id: number) { return valueOf<Row & Other>(); }
  @MapResponse(toRow) absent() { return valueOf<Promise<Row | null | undefined>>(); }
  @MapResponse(toRow) nothing() { return valueOf<Promise<void>>(); }
  @MapResponse(toRow) lists() { return valueOf<readonly Row[] | Set<Row> | Generator<Row>>(); }
  @MapResponse(toRow) observed() { return valueOf<Promise<Observable<Row[]>>>(); }
  @MapResponse(toRow) chunks() { return valueOf<AsyncGenerator<Row>>(); }
  @MapResponse(toRow) bytes() { return valueOf<Row | StreamableFile | Buffer | Readable>(); }
  @MapResponse(toRow) events() { return valueOf<Observable<{ data: Row } | { comment: string }>>(); }
  @MapResponse(toRow) nestEvents() { return valueOf<Observable<MessageEvent>>(); }
  @MapResponse(toRow, { at: 'added' }) added() { return valueOf<AsyncIterableIterator<{ added: Row }>>(); }
  @MapResponse(toRow) untyped() { return valueOf<unknown>(); }
  @MapResponse(toRow) parsed() { return JSON.parse(''); }
  @MapResponse(toRow) loose() { return valueOf<Record<string, unknown> | unknown[]>(); }
  @MapResponse(toRow, { many: true }) many() { return valueOf<Row[]>(); }
  @MapResponse(toRow.many) method() { return valueOf<Row[]>(); }
  @MapResponse(each(nullable(toRow))) holes() { return valueOf<(Row | null)[]>(); }
  @MapResponse(toRow, { at: 'items', keep: ['meta'] }) page() { return valueOf<Page<Row> | null>(); }
  @MapResponse(toRow, { at: 'items' }) sdkPage() { return valueOf<Page<Row> & AsyncIterable<Row>>(); }
  @MapResponse(toRow, { at: 'items[*].node' }) edges() { return valueOf<Page<{ node: Row }>>(); }
  @MapResponse(toRow, { at: 'items?' }) maybe() { return valueOf<Page<Row> | Other>(); }
  @MapResponse(toRow, valueOf<MapResponseOptions>()) anywhere() { return valueOf<Page<Row>>(); }
  @MapResponse(toViewed, { context, at: 'items' }) viewed() { return valueOf<Page<Row>>(); }
  @MapResponse(typed<Row>().mapper({ id: integer })) notStrict() { return valueOf<Other>(); }
}

// prettier-ignore
export class Wrong {
  // @ts-expect-error: no row
  @MapResponse(toRow) one() { return valueOf<Row | Other>(); }
  // @ts-expect-error: no row
  @MapResponse(toRow) empty() { return {}; }
  // @ts-expect-error: no row
  @MapResponse(toRow) text() { return 'done'; }
  // @ts-expect-error: no rows
  @MapResponse(toRow) list() { return valueOf<Promise<Other[]>>(); }
  // @ts-expect-error: [strict only] a null in a list is not passed through
  @MapResponse(toRow) holes() { return valueOf<(Row | null)[]>(); }
  // @ts-expect-error: no rows
  @MapResponse(toRow) observed() { return valueOf<Observable<Other>>(); }
  // @ts-expect-error: no rows
  @MapResponse(toRow) events() { return valueOf<Observable<{ data: Other }>>(); }
  // @ts-expect-error: no rows
  @MapResponse(toRow) chunks() { return valueOf<AsyncGenerator<Other>>(); }
  // @ts-expect-error: at is lacking
  @MapResponse(toRow) page() { return valueOf<Page<Row>>(); }
  // @ts-expect-error: no rows there
  @MapResponse(toRow, { at: 'items' }) part() { return valueOf<Page<Other>>(); }
  // @ts-expect-error: misspelt
  @MapResponse(toRow, { at: 'itmes?' }) misspelt() { return valueOf<Page<Row>>(); }
  // @ts-expect-error: misspelt
  @MapResponse(toRow, { at: 'items[*].ndoe' }) edges() { return valueOf<Page<{ node: Row }>>(); }
  // @ts-expect-error: no list
  @MapResponse(toRow, { many: true }) many() { return valueOf<Row>(); }
  // @ts-expect-error: a list
  @MapResponse(toRow, { many: false }) whole() { return valueOf<Row[]>(); }
  // @ts-expect-error: no list
  @MapResponse(toRow.many) method() { return valueOf<Row>(); }
  // @ts-expect-error: no rows
  @MapResponse(each(toRow)) items() { return valueOf<Other[]>(); }
  // @ts-expect-error: no row
  @MapResponse(toViewed, { context }) viewed() { return valueOf<Other>(); }
}

test('a mapper that needs a context gets one', () => {
  MapResponse(each(toViewed), { context });
  MapResponse(toViewed.withContext(context()));
  MapBody(toViewed, { context: (host) => ({ role: host.getType() }) });
  MapQuery('row', toViewed, { context });
  new MappingInterceptor(toViewed, { context });
  expectTypeOf(new MapPipe(toViewed, { context }).transform).returns.toEqualTypeOf<{
    id: number;
  }>();
  toJsonSchema(toViewed);
  audit(toViewed, []);
  // @ts-expect-error: [strict only] no context
  MapResponse(toViewed, { at: 'items' });
  // @ts-expect-error: [strict only] no context
  MapResponse(toViewed.many);
  // @ts-expect-error: [strict only] no context
  MapResponse(each(nullable(toViewed)));
  // @ts-expect-error: [strict only] role is missing
  MapResponse(each(toViewed), { context: () => ({}) });
  // @ts-expect-error: [strict only] no context
  MapBody(toViewed);
  // @ts-expect-error: [strict only] no context
  MapParam('row', toViewed);
  // @ts-expect-error: [strict only] no context
  new MapPipe(toViewed);
  // @ts-expect-error: [strict only] no context
  new MappingInterceptor(toViewed);
});

test('the checked decorator is still a plain one', () => {
  expectTypeOf(MapResponse(toRow)).toExtend<MethodDecorator & ClassDecorator>();
  applyDecorators(Get(), MapResponse(toRow, { at: 'items' }));
});

test('all other steps are accepted as they are', () => {
  const plain = mapper({ id: integer });
  expectTypeOf(MapResponse<typeof plain>(plain, { at: 'items' })).toEqualTypeOf<
    MethodDecorator & ClassDecorator
  >();
  MapResponse({ id: ['user_id', string], name: 'name', size: (value) => String(value) });
  MapResponse((value) => String(value));
  MapResponse(each(asIs));
  MapResponse(valueOf<AnyStep>(), valueOf<MapResponseOptions | undefined>());
  MapBody(check((value) => value !== '', 'is empty'));
  MapBody(pipe(string, (text) => text.length));
  expectTypeOf(new MapPipe({ id: ['user_id', string] }).transform).returns.toEqualTypeOf<{
    id: string;
  }>();
  expectTypeOf(new MapPipe((value) => String(value)).transform).returns.toEqualTypeOf<string>();
});

export function controllerFor<Step extends AnyStep>(step: Step): unknown {
  class Controller {
    @MapResponse(step)
    @MapResponse<Step>(step)
    @MapResponse(each(step))
    list(@MapBody(step) _body: unknown) {
      return [new MapPipe(step), new MappingInterceptor<Step>(step)];
    }
  }
  return Controller;
}
