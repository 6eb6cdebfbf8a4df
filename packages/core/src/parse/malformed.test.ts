import {
  check,
  computed,
  each,
  either,
  join,
  lazy,
  mapper,
  optional,
  pipe,
  record,
  string,
  variant,
  visibleIf,
  when,
} from '@remold/core';
import { expect, test } from 'vitest';

const holdsItself = {};
holdsItself.again = holdsItself;

test.each(
  Object.entries({
    number: 1,
    null: null,
    undefined: undefined,
    boolean: true,
    instance: new Date(0),
    emptyArray: [],
    noPath: [string],
    noPaths: [[], string],
    textAsStep: ['a', 'b'],
    undefinedStep: ['a', undefined],
    ruleAsStep: ['a', computed(() => 1)],
    numberAsPath: [['a', 1], string],
    each: each(undefined),
    record: record('a'),
    optional: optional(1),
    pipe: pipe(string, null),
    either: either(),
    lazy: lazy(1),
    join: join(),
    check: check(() => true),
    computed: computed('a'),
    visibleIf: visibleIf(true, 'a'),
    variant: variant('a', []),
    wildcardTag: variant('a[*]', {}),
    when: when('a', 1, string),
    holdsItself,
  }),
)('refuses %s at definition, and names the key', (_, rule) => {
  const define = () => mapper({ outer: { bad: rule } });
  expect(define).toThrow(TypeError);
  expect(define).toThrow('at "outer.bad');
});

test.each(['', '..', '.a', 'a.', 'a..b', 'a[', 'a[]', 'a[b]', 'a["b]', 'a[0]b', 'a??', '?', 'a?b'])(
  'refuses the path %j',
  (path) => {
    expect(() => mapper({ bad: path })).toThrow(/at "bad": cannot read the path/);
  },
);

test.each([[null], [undefined], ['a'], [['a']]])('refuses the template %j', (template) => {
  expect(() => mapper(template)).toThrow(/^Invalid template/);
});

test.each(['sourceCase', 'missing', 'absent', 'unknownKeys', 'into'])(
  'refuses a wrong %s',
  (name) => {
    expect(() => mapper({}, { [name]: 'wrong' })).toThrow(`the option ${name}`);
  },
);

test('the class Date is no step', () => {
  expect(() => mapper({ at: Date })).toThrow('Invalid template at "at": write date, not Date');
});
