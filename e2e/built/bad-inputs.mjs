// Each case gives a function that must throw a short MappingError. The tests run them under a small
// heap, and the benchmark times them.
import { performance } from 'node:perf_hooks';
import * as core from '@remold/core';

const { each, either, integer, lazy, mapper, optional, string } = core;

function nested(depth, innermost, wrap) {
  let value = innermost;
  for (let level = 0; level < depth; level++) value = wrap(value);
  return value;
}

const converters = {
  number: core.number,
  'grouped number': core.number.with({ decimal: ',' }),
  integer,
  bigint: core.bigint,
  boolean: core.boolean,
  date: core.date,
  epoch: core.date.with({ epoch: 'seconds', zone: 'Europe/Oslo' }),
  dateOnly: core.dateOnly,
  uuid: core.uuid,
  email: core.email,
  url: core.url,
  json: core.json,
  oneOf: core.oneOf(['a']),
  lookup: core.lookup({ a: 1 }),
};

const FILLERS = ['9', '0', ' ', 'a', 'a_', 'a.', '1,', '[', 'é', '-', '%', 'a@'];

function longTexts(step) {
  const map = mapper({ value: optional(step) });
  const texts = FILLERS.map((filler) => `${filler.repeat(5e6 / filler.length)}\0`);
  return texts.map((value) => () => map({ value }));
}

export const cases = {
  'Nesting 200,000 deep'() {
    const toNode = mapper({ next: optional(lazy(() => toNode)) });
    const source = nested(200_000, {}, (next) => ({ next }));
    return [() => toNode(source)];
  },
  'A cycle that branches'() {
    const toNode = mapper({ links: each(lazy(() => toNode)) });
    const nodes = Array.from({ length: 100 }, () => ({ links: [] }));
    for (const node of nodes) node.links = nodes.filter((other) => other !== node);
    return [() => toNode(nodes[0])];
  },
  'A million bad items'() {
    const toList = mapper({ items: each({ id: integer }) });
    const items = Array.from({ length: 1e6 }, () => ({ id: 'x' }));
    return [() => toList({ items }), () => mapper({ id: integer }).many(items)];
  },
  'A million unknown keys'() {
    const source = Object.fromEntries(
      Array.from({ length: 1e6 }, (_, index) => [`key${index}`, 1]),
    );
    return [() => mapper({}, { unknownKeys: 'error' })(source)];
  },
  '1 MB of junk keys against 30 missing fields'() {
    const keyed = (length, name, value) =>
      Object.fromEntries(Array.from({ length }, (_, index) => [`${name}${index}`, value]));
    const toForm = mapper(keyed(30, 'field', string));
    const source = keyed(80_000, 'junk', 1);
    return [() => toForm(source)];
  },
  'A bad value 30 levels down a recursive `either`'() {
    const next = lazy(() => toNode);
    const toNode = mapper(
      either({ next, a: string }, { next, b: string }, { next, c: string }, integer),
    );
    const source = nested(30, 'x', (inner) => ({ next: inner, c: 'c' }));
    return [() => toNode(source)];
  },
  '100 bad values 500 levels down a recursive `either`'() {
    const toNode = mapper(either(each(lazy(() => toNode)), integer));
    const source = nested(500, Array(100).fill('x'), (inner) => [inner]);
    return [() => toNode(source)];
  },
  '100 bad values 500 levels down a recursive template'() {
    const toNode = mapper({ n: integer, kids: each(lazy(() => toNode)) });
    const kids = Array.from({ length: 100 }, () => ({ n: 'x', kids: [] }));
    const source = nested(500, { n: 1, kids }, (inner) => ({ n: 1, kids: [inner] }));
    return [() => toNode(source)];
  },
  'An iterable of bad items with no end'() {
    const items = {
      *[Symbol.iterator]() {
        for (;;) yield { id: 'x' };
      },
    };
    const toItem = mapper({ id: integer });
    return [() => mapper({ items: each(toItem) })({ items }), () => toItem.many(items)];
  },
  ...Object.fromEntries(
    Object.entries(converters).map(([name, step]) => [
      `5 MB of text for ${name}`,
      () => longTexts(step),
    ]),
  ),
};

/** Runs a case. Gives the message of each error, and the time of the slowest call. */
export function runCase(name) {
  const messages = [];
  let milliseconds = 0;
  for (const call of cases[name]()) {
    const start = performance.now();
    try {
      call();
      messages.push('nothing was thrown');
    } catch (error) {
      messages.push(`${error.name}: ${error.message}`);
    }
    milliseconds = Math.max(milliseconds, performance.now() - start);
  }
  return { messages, milliseconds };
}
