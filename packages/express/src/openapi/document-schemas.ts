import type { AnyStep } from '@remold/core';
import { Components, type OpenApiVersion } from '@remold/http/openapi';

/** What the operations of one document share. */
export class DocumentSchemas {
  readonly version: OpenApiVersion;
  readonly components: Components;
  readonly #parts = new Map<AnyStep, Map<string, unknown>>();

  constructor(version: OpenApiVersion, takenNames: Iterable<string>) {
    this.version = version;
    this.components = new Components(takenNames);
  }

  /** Calls `describe` once for each use of a mapper, however many routes have it. */
  once<Part>(step: AnyStep, use: string, describe: () => Part): Part {
    const byUse = this.#parts.get(step) ?? new Map<string, unknown>();
    this.#parts.set(step, byUse);
    if (!byUse.has(use)) byUse.set(use, describe());
    return byUse.get(use) as Part;
  }
}
