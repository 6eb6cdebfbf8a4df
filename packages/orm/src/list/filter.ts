import {
  asIs,
  mapper,
  MappingError,
  optional,
  otherKeys,
  pipe,
  type AnyStep,
  type Issue,
  type Mapper,
  type Rule,
} from '@remold/core';
import { clientIssues } from '@remold/core/adapter';
import { annotate } from '@remold/core/contract';
import { refusedName } from './allowed';
import type { Column } from './column';
import { filterSchema } from './filter-schema';
import { filtersOf, operandStep, operatorsOf } from './operators';
import type { ListFilter, ListOperator } from './query';

type Sent = Readonly<Record<string, unknown>>;

/** One condition as the client wrote it. `at` is its path below `filter`. */
interface Condition {
  readonly operator: string;
  readonly operand: unknown;
  readonly at: readonly string[];
}

const keyOf = (name: string, operator: string): string => `${name}[${operator}]`;

const holdsOperators = (value: unknown): value is Sent =>
  Object.prototype.toString.call(value) === '[object Object]';

/**
 * Each operator has a key of its own here. Otherwise `filter[a]=1&filter[a][ne]=2` would make `a`
 * both text and an object, which the reader of queries refuses.
 */
function spellings(columns: readonly Column[]): Record<string, Rule> {
  const keys = columns.flatMap((column) => {
    const { name } = column.field;
    return [name, ...operatorsOf(column).map((operator) => keyOf(name, operator))];
  });
  const rules = keys.map((key) => [key, [`["${key.replace(/["\\]/g, '\\$&')}"]`, optional(asIs)]]);
  const names = columns.map(({ field }) => field.name);
  return { ...Object.fromEntries(rules), '[others]': otherKeys(refusedName(names)) };
}

function conditionsOn(column: Column, sent: Sent): Condition[] {
  const { name } = column.field;
  const own = (key: string): unknown => (Object.hasOwn(sent, key) ? sent[key] : undefined);
  const named = ([operator, operand]: readonly [string, unknown]): Condition => ({
    operator,
    operand,
    at: [name, operator],
  });
  const plain = own(name);
  return [
    ...(holdsOperators(plain)
      ? Object.entries(plain).map(named)
      : [{ operator: 'eq', operand: plain, at: [name] }]),
    ...operatorsOf(column).map((operator) => named([operator, own(keyOf(name, operator))])),
  ].filter(({ operand }) => operand !== undefined);
}

type Reader = (sent: Sent, issues: Issue[]) => ListFilter[];

function readerOf(column: Column): Reader {
  const operators = operatorsOf(column);
  const refuse = mapper(refusedName(operators)) as Mapper<unknown>;
  const readers = new Map<string, Mapper<unknown>>(
    operators.map((operator) => [
      operator,
      mapper(optional(operandStep(column, operator))) as Mapper<unknown>,
    ]),
  );
  return (sent, issues) =>
    conditionsOn(column, sent).flatMap(({ operator, operand, at }) => {
      const isLoneItem = operator === 'in' && operand !== null && !Array.isArray(operand);
      const result = (readers.get(operator) ?? refuse).safe(isLoneItem ? [operand] : operand);
      if (result.ok)
        return result.value === undefined
          ? []
          : filtersOf(column, operator as ListOperator, result.value);
      for (const issue of clientIssues(result.error))
        issues.push({ ...issue, path: [], sourcePath: [...at, ...issue.path] });
      return [];
    });
}

/** The step for the query's `filter`. */
export function filterStep(columns: readonly Column[]): AnyStep {
  const readers = columns.map(readerOf);
  const toFilters = (sent: Sent): ListFilter[] => {
    const issues: Issue[] = [];
    const filters = readers.flatMap((read) => read(sent, issues));
    if (issues.length) throw new MappingError(issues);
    return filters;
  };
  // Annotations are merged into a schema, so the keys of `spellings` are removed from it first.
  const undescribed = annotate(spellings(columns), { properties: undefined });
  return pipe(annotate(undescribed, filterSchema(columns)), toFilters as never);
}
