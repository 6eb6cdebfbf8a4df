import type { AnyStep } from '@remold/core';
import { readsOf, type SourceReads } from '@remold/core/contract';
import type { Model, SelectOptions, Selection } from './model';
import { select } from './select';

const selections = new WeakMap<SourceReads, WeakMap<Model, Map<string, Selection>>>();

function checkOptions(options: SelectOptions): void {
  const { virtual = {}, at } = options;
  const stray = Object.keys(options).find((key) => !['at', 'depth', 'virtual'].includes(key));
  if (stray !== undefined) throw new TypeError(`selectFor has no option ${stray}`);
  if (at !== undefined && (typeof at !== 'string' || !/^[^.[?]+(\.[^.[?]+)*$/.test(at)))
    throw new TypeError("The option at takes keys with dots between them, as in 'page.items'");
  for (const [name, needs] of Object.entries(virtual)) {
    if (!Array.isArray(needs)) throw new TypeError(`The virtual "${name}" needs a list of paths`);
  }
}

/**
 * Returns what to fetch for a mapper. The result is cached by mapper, model identity and options,
 * so callers must build fresh ORM options from it each time.
 */
export function selectionFor(model: Model, step: AnyStep, options: SelectOptions = {}): Selection {
  const reads = readsOf(step, { depth: options.depth });
  const byModel = selections.get(reads) ?? new WeakMap<Model, Map<string, Selection>>();
  const byOptions = byModel.get(model) ?? new Map<string, Selection>();
  const key = JSON.stringify(options);
  let selection = byOptions.get(key);
  if (!selection) {
    checkOptions(options);
    selection = select(model, reads, options);
    selections.set(reads, byModel.set(model, byOptions.set(key, selection)));
  }
  return selection;
}
