import {
  applyMap,
  mapEach,
  mapperx,
  mx,
  skeletonMap,
  toNumber,
  type MapperXSchema,
} from '@remold/core/compat';
import { expectTypeOf, test } from 'vitest';

interface Api {
  order_no: number;
  price: string;
  tags: string[];
  state: string;
}

interface Ui {
  id: number;
  cents: number;
  tags: string;
  state: 'open' | 'closed';
  label: string;
  note?: string;
}

declare const dto: Api;

const schema: MapperXSchema<Api, Ui> = {
  id: 'order_no',
  cents: { from: 'price', validate: mx.number, transform: (price) => price * 100, default: 0 },
  tags: { from: 'tags', validate: mx.array(mx.string), transform: (tags) => tags.join() },
  state: { from: 'state', validate: mx.enum('open', 'closed') },
  label: mx.computed((mapped, source) => {
    expectTypeOf(mapped).toEqualTypeOf<Partial<Ui>>();
    expectTypeOf(source).toEqualTypeOf<Api>();
    return `${mapped.id}`;
  }),
  note: mx.field((mapped) => mapped.label, { default: '' }),
};

test('a schema infers its Ui', () => {
  expectTypeOf(mapperx(dto, schema)).toEqualTypeOf<Ui>();
  expectTypeOf(mapperx<Api, Ui>(dto, schema, { strict: true })).toEqualTypeOf<Ui>();
  expectTypeOf(mapperx.batch([dto], schema).data).toEqualTypeOf<Ui[]>();
});

test('a schema is held against both sides', () => {
  // @ts-expect-error: no such key in Api
  const key: MapperXSchema<Api, Ui> = { ...schema, id: 'order_number' };
  // @ts-expect-error: no such key in Api
  const from: MapperXSchema<Api, Ui> = { ...schema, id: { from: 'order_number' } };
  // @ts-expect-error: note has no field, though it is optional
  const lacking: MapperXSchema<Api, Pick<Ui, 'id' | 'note'>> = { id: 'order_no' };
  // @ts-expect-error: id is a number
  const computed: MapperXSchema<Api, Ui> = { ...schema, id: mx.computed(() => 'text') };
  const transformed: MapperXSchema<Api, Ui> = {
    ...schema,
    // @ts-expect-error: id is a number
    id: { from: 'price', transform: () => '' },
  };
});

test('mx.custom accepts a function with or without an annotation', () => {
  expectTypeOf(mx.custom((value) => String(value))).returns.toBeString();
  expectTypeOf(mx.custom((value: string) => value.length)).returns.toBeNumber();
});

test('skeletonMap infers its result, or accepts it as written', () => {
  const one = skeletonMap(dto, { id: 'order_no', nested: { price: 'price' } });
  const list = skeletonMap([dto], { id: 'order_no' });
  expectTypeOf(one).toEqualTypeOf<{ id?: number; nested: { price?: string } }>();
  expectTypeOf(list).toEqualTypeOf<{ id?: number }[]>();
  expectTypeOf(skeletonMap<Ui>(dto, { id: 'order_no' })).toEqualTypeOf<Ui>();
  const declared: Pick<Ui, 'id'> = skeletonMap(dto, { id: 'order_no' });
});

test('applyMap infers its result', () => {
  const result = applyMap({ lines: ['items', mapEach({ price: toNumber })] }, dto);
  expectTypeOf(result).toEqualTypeOf<{ lines: { price: number }[] }>();
});
