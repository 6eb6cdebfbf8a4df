import type { AnyStep } from '@remold/core';
import {
  jsonWriter,
  responseMapper,
  variesByViewer,
  waits,
  type ResponseMapper,
  type ResponseOptions,
} from '@remold/core/adapter';
import { checkLimits, narrowByQuery, type SelectionLimits } from './selection';

/** A `JSON.stringify` that is optimized for one mapper's output. */
export type Write = (body: unknown) => string | undefined;

interface RouteOptions extends ResponseOptions {
  readonly fields?: boolean | SelectionLimits;
}

/** A route's mapper, or a narrowed form of it, ready to map and write bodies. */
export interface PreparedMapper {
  readonly step: AnyStep;
  readonly map: ResponseMapper;
  readonly write: Write;
  readonly isAsync: boolean;
}

/** A route's mappers. The plan is inspected at first use, when each `lazy` target exists. */
export class RouteMapper {
  readonly whole: PreparedMapper;
  readonly #options: RouteOptions;
  /** Weak, so that an entry goes when `narrow` drops its mapper from its own bounded cache. */
  readonly #narrowed = new WeakMap<object, PreparedMapper>();
  #variesByViewer?: boolean;

  constructor(step: AnyStep, options: RouteOptions) {
    this.#options = { ...options };
    this.whole = this.#prepare(step);
    if (typeof options.fields === 'object') checkLimits({ ...options.fields });
  }

  get variesByViewer(): boolean {
    return (this.#variesByViewer ??= variesByViewer(this.whole.step));
  }

  /** The mapper for a request with this query. It throws a `MappingError` for a bad selection. */
  select(query: unknown): PreparedMapper {
    const { fields } = this.#options;
    if (!fields) return this.whole;
    const step = narrowByQuery(this.whole.step, query, fields === true ? {} : fields);
    if (step === this.whole.step) return this.whole;
    if (!this.#narrowed.has(step)) this.#narrowed.set(step, this.#prepare(step));
    return this.#narrowed.get(step)!;
  }

  #prepare(step: AnyStep): PreparedMapper {
    let isAsync: boolean | undefined;
    return {
      step,
      map: responseMapper(step, this.#options),
      write: jsonWriter(step),
      get isAsync() {
        return (isAsync ??= waits(step));
      },
    };
  }
}
