import type { Mapper } from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';
import type { Limits } from '../spec/model';

/** The keywords of a mapper's input JSON Schema that `remold check` compares. */
export interface Expected extends Omit<Limits, 'patterns' | 'multipleOf'> {
  readonly $ref?: string;
  readonly anyOf?: Expected[];
  readonly oneOf?: Expected[];
  readonly allOf?: Expected[];
  readonly type?: string | string[];
  readonly format?: string;
  readonly enum?: unknown[];
  readonly const?: unknown;
  readonly properties?: Record<string, Expected>;
  readonly required?: string[];
  readonly additionalProperties?: Expected | boolean;
  readonly items?: Expected | boolean;
  readonly pattern?: string;
  readonly multipleOf?: number;
  readonly prefixItems?: Expected[];
  /** A user function receives the value, so the other keywords may be incomplete. */
  readonly 'x-opaque'?: 'function' | 'check';
  readonly 'x-copied'?: true;
  readonly 'x-epoch'?: string;
}

/** One alternative that the mapper accepts for a value. Without `type`, it accepts anything. */
export interface Form extends Expected {
  readonly type?: string;
}

export interface Expectations {
  readonly root: Expected;
  /** Flattens a schema into its alternatives. Memoized, so the results can be map keys. */
  readonly formsOf: (expected: Expected) => Form[];
}

function both(a: Form, b: Form): Form {
  const properties = new Map(Object.entries(a.properties ?? {}));
  for (const [key, added] of Object.entries(b.properties ?? {})) {
    const known = properties.get(key);
    properties.set(key, known ? { allOf: [known, added] } : added);
  }
  const required = [...(a.required ?? []), ...(b.required ?? [])];
  return {
    ...b,
    ...a,
    type: a.type ?? b.type,
    properties: Object.fromEntries(properties),
    required,
  };
}

export function expectationsOf(mapper: Mapper<unknown>): Expectations {
  const root = toJsonSchema(mapper, { io: 'input', markOpaque: true }) as Expected & {
    $defs?: Record<string, Expected>;
  };
  const known = new Map<Expected, Form[]>();

  function ownForms(expected: Expected): Form[] {
    const values = 'const' in expected ? [expected.const] : expected.enum;
    if (!values) return [expected.type].flat().map((type) => ({ ...expected, type }));
    const members = values.filter((value) => value !== null);
    return [
      ...(members.length ? [{ type: 'enum', enum: members }] : []),
      ...(values.includes(null) ? [{ type: 'null' }] : []),
    ];
  }

  function formsOf(expected: Expected): Form[] {
    if (!known.has(expected)) {
      // A placeholder, so that a recursive union terminates.
      known.set(expected, []);
      const { $ref, anyOf = expected.oneOf, allOf = [] } = expected;
      const target = $ref === undefined ? [] : [root.$defs?.[$ref.replace('#/$defs/', '')] ?? {}];
      const parts = [
        ...[...target, ...allOf].map(formsOf),
        ...(anyOf ? [anyOf.flatMap(formsOf)] : []),
      ];
      const forms = parts.reduce(
        (all, part) => all.flatMap((a) => part.map((b) => both(a, b))),
        ownForms(expected),
      );
      known.set(expected, forms);
    }
    return known.get(expected)!;
  }

  return { root, formsOf };
}
