import * as r from '@remold/core';
import { annotate, toJsonSchema } from '@remold/core/contract';
import { expect, test } from 'vitest';
import { generated, openApi } from './test/generated';

const currency = r.mapper(r.oneOf(['EUR', 'USD']), { name: 'Currency' });
const card = r.mapper({ method: r.constant('card'), last4: r.string }, { name: 'Card' });
const bank = r.mapper({ method: r.string, currency: r.nullable(currency) }, { name: 'Bank' });
const toOrder = r.mapper({
  total: annotate(r.number.with({ above: 0 }), { example: 1 }),
  currency: r.withDefault(currency, 'EUR'),
  tags: r.split(',', r.string),
  payment: r.nullable(r.variant('method', { card, bank, cash: { method: 'method' } })),
});

test.each(['input', 'output'])(
  'reads the 3.1 %s schema of a mapper with no warning',
  async (io) => {
    const schema = toJsonSchema(toOrder, { io, target: 'openapi-3.1', components: true });
    const text = JSON.stringify(schema).replaceAll('#/$defs/', '#/components/schemas/');
    const { $defs, ...Order } = JSON.parse(text);
    const { warnings, mappers } = await generated(openApi({ ...$defs, Order }));
    expect(warnings).toBe('');

    const payment = { method: 'bank', currency: null };
    const order = { total: 1, currency: 'USD', tags: ['a'], payment };
    expect(mappers.toOrder(order)).toEqual(order);
    expect(mappers.toOrder.safe({ ...order, payment: { method: 'card' } }).ok).toBe(false);
  },
);
