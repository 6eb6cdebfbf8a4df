import type { ts } from 'ts-morph';
import type { Decision } from '../decide/decide';
import type { Change } from '../edit/changes';
import type { Cause, Note } from '../model';
import { placeOf, type Place } from '../read/syntax';
import { shown } from '../read/workspace';
import { nextSteps, packagesToInstall } from './next-steps';

export interface ListedClass extends Place {
  readonly name: string;
}

/** What `--json` prints. Paths are relative to the working directory. */
export interface Report {
  readonly converted: readonly (ListedClass & { readonly mapper: string })[];
  readonly staying: readonly (ListedClass & { readonly causes: readonly Cause[] })[];
  readonly responses: readonly ListedClass[];
  readonly unrouted: readonly ListedClass[];
  readonly notes: readonly Note[];
  readonly totals: Readonly<Record<'requests' | 'converted' | 'staying' | 'responses', number>>;
  readonly files: readonly string[];
  readonly written: boolean;
  readonly install: readonly string[];
  readonly steps: readonly string[];
}

function located<Item extends Place>(items: readonly Item[]): Item[] {
  const distinct = new Map(items.map((item) => [JSON.stringify(item), item]));
  return [...distinct.values()].map((item) => ({ ...item, file: shown(item.file) }));
}

function listed(node: ts.ClassDeclaration): ListedClass {
  return { name: node.name?.text ?? 'default', ...placeOf(node.name ?? node) };
}

export function makeReport(
  decision: Decision,
  changes: readonly Change[],
  written: boolean,
): Report {
  const { converted, staying, responses, unrouted } = decision;
  return {
    converted: located(converted.map(({ node, mapper }) => ({ ...listed(node), mapper }))),
    staying: located(
      staying.map(({ model: { name, file, line }, causes }) => ({
        name,
        file,
        line,
        causes: located(causes),
      })),
    ),
    responses: located(responses.map(listed)),
    unrouted: located(unrouted.map(listed)),
    notes: located(converted.flatMap(({ notes }) => notes)),
    totals: {
      requests: converted.length + staying.length,
      converted: converted.length,
      staying: staying.length,
      responses: responses.length,
    },
    files: changes.map(({ path }) => shown(path)),
    written,
    install: packagesToInstall(converted),
    steps: nextSteps(converted, changes),
  };
}
