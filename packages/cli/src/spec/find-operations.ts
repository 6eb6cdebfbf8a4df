import { CannotRun } from '../terminal/exit';
import {
  childOf,
  entriesOf,
  isRaw,
  listOf,
  type Documents,
  type Located,
  type Raw,
} from './documents';
import type { Operation, Warning } from './model';

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace'];

/** An operation whose schemas are not read yet. */
export interface FoundOperation {
  heading: Omit<Operation, 'response' | 'body' | 'query' | 'params'>;
  written: Located;
  /** Its path item, after any that this refers to. */
  pathItems: Located[];
}

function headingOf(
  place: string,
  method: string,
  path: string,
  raw: Raw,
): FoundOperation['heading'] {
  return {
    place,
    method,
    path,
    tags: listOf(raw.tags).map(String),
    ...(raw.operationId ? { operationId: String(raw.operationId) } : {}),
    ...(typeof raw.summary === 'string' && { summary: raw.summary }),
    ...(raw.deprecated === true && { deprecated: true }),
  };
}

function methodsIn(pathItems: Located[]): Map<string, Located> {
  const entries = pathItems.flatMap((item) =>
    entriesOf(item.value).map(([key]) => [key, childOf(item, key)] as const),
  );
  return new Map(entries.filter(([key]) => METHODS.includes(key)));
}

/** Lists the operations under `paths`. A path that cannot be read gives a warning. */
export async function findOperations(
  documents: Documents,
): Promise<{ found: FoundOperation[]; warnings: Warning[] }> {
  const warnings: Warning[] = [];
  const layersOf = (start: Located): Promise<Located[]> =>
    documents.referenceChain(start).then(
      (chain) => chain.reverse(),
      (error: unknown) => {
        if (!(error instanceof CannotRun)) throw error;
        const message = `it is left out: ${error.message}`;
        warnings.push({ place: documents.placeAt(start), message });
        return [];
      },
    );

  const found: FoundOperation[] = [];
  for (const paths of await layersOf(childOf(documents.top, 'paths'))) {
    for (const [path] of entriesOf(paths.value)) {
      if (path === '$ref' || path.startsWith('x-')) continue;
      const pathItems = await layersOf(childOf(paths, path));
      for (const [method, start] of methodsIn(pathItems)) {
        // OpenAPI has no `$ref` in this place, but specs that are split into files often do.
        const [written] = await layersOf(start);
        if (!written || !isRaw(written.value)) continue;
        const heading = headingOf(documents.placeAt(written), method, path, written.value);
        found.push({ heading, written, pathItems });
      }
    }
  }
  return { found, warnings };
}
