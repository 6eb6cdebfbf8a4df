import type { Key } from '../../../errors/issue';
import type { Node, SchemaNode } from '../../../plan/nodes';
import { FAILED, type Failed, type Run } from '../../../plan/run';
import { foreignText } from '../../../engines/closures/attempt';
import { fail, mustStop } from '../../../engines/closures/fail';
import { unlessPromise } from '../../../engines/closures/promise';
import { readKeys } from '../../../engines/closures/property';
import type { StandardIssue, StandardProps, StandardResult } from '../../../types/standard-schema';

const REFUSED = 'the schema refused this value';

function keysOf({ path = [] }: StandardIssue): Key[] {
  return Array.from(path, (segment) => {
    const key = typeof segment === 'object' ? segment.key : segment;
    return typeof key === 'number' ? key : String(key);
  });
}

function linkSchema({ schema }: SchemaNode): Run {
  return (value, state) => {
    const result = unlessPromise(schema.validate(value), state) as StandardResult<unknown> | Failed;
    if (result === FAILED) return FAILED;
    if (!result.issues) return unlessPromise(result.value, state);

    for (const issue of result.issues.length ? result.issues : [{ message: REFUSED }]) {
      const path = keysOf(issue);
      const code = readKeys(value, path) === undefined ? 'missing' : 'invalid_value';
      fail(state, code, foreignText(state, issue.message, REFUSED), {
        path,
        sourcePath: path,
        reason: code === 'missing' ? code : 'schema',
      });
      if (mustStop(state)) break;
    }
    return FAILED;
  };
}

export function schemaNode(schema: StandardProps): Node {
  return { kind: 'schema', schema, acceptsMissing: true, link: linkSchema };
}
