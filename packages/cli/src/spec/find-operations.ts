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

export interface FoundOperation {
  heading: Omit<Operation, 'response' | 'body' | 'query' | 'params' | 'call'>;
  written: Located;
  /** Its path item, preceded by any path items that it includes through `$ref`. */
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

/** Lists the operations under `paths`. An unreadable path is skipped with a warning. */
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
        // OpenAPI does not allow `$ref` here, but multi-file specs often use it.
        const [written] = await layersOf(start);
        if (!written || !isRaw(written.value)) continue;
        const heading = headingOf(documents.placeAt(written), method, path, written.value);
        found.push({ heading, written, pathItems });
      }
    }
  }
  return { found, warnings };
}
