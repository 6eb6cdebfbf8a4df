import { toIssue, type Finding, type Issue } from '../../errors/issue';
import { MappingError } from '../../errors/mapping-error';

const MAX_CHARACTERS = 2000;
const MAX_NAMES = 100;
export const DEFAULT_MAX_DEPTH = 8;

export type Parameter = 'fields' | 'include';

/** The dotted names of a selection, sorted and without repeats. */
export type Names = { readonly [Key in Parameter]: readonly string[] };

export type Fault = Pick<Finding, 'code' | 'text' | 'reason' | 'params'>;

export function issueIn(parameter: Parameter, fault: Fault): Issue {
  return toIssue({ ...fault, path: [parameter], sourcePath: [parameter] });
}

function overLimit(max: number, unit: string): Fault {
  const text = `expected at most ${max} ${unit}`;
  return { code: 'invalid_value', reason: 'too_long', params: { max }, text };
}

function readParameter(parameter: Parameter, given: unknown, maxDepth: number): string[] | Fault {
  if (given == null) return [];
  const texts: unknown[] = Array.isArray(given) ? given : [given];
  let length = -1;
  for (const text of texts) {
    if (typeof text !== 'string') {
      return { code: 'invalid_type', text: 'expected names, as a list or separated by commas' };
    }
    length += text.length + 1;
    if (length > MAX_CHARACTERS) return overLimit(MAX_CHARACTERS, 'characters');
  }

  const names = new Set(
    texts
      .join(',')
      .split(',')
      .map((name) => name.trim()),
  );
  names.delete('');
  if (names.size > MAX_NAMES) return overLimit(MAX_NAMES, 'names');
  // An empty `fields` is ambiguous: it could mean all fields or none.
  if (!names.size && parameter === 'fields') {
    const text = 'expected at least one name';
    return { code: 'invalid_value', reason: 'too_short', params: { min: 1 }, text };
  }
  if ([...names].some((name) => name.split('.').length > maxDepth)) {
    const text = `expected names of at most ${maxDepth} ${maxDepth === 1 ? 'level' : 'levels'}`;
    return { code: 'invalid_value', reason: 'too_deep', params: { max: maxDepth }, text };
  }
  return [...names].sort();
}

/** Normalizes a selection from a query parser, or throws a `MappingError`. */
export function readNames(
  selection: { readonly [Key in Parameter]?: unknown },
  maxDepth = DEFAULT_MAX_DEPTH,
): Names {
  const issues: Issue[] = [];
  const read = (parameter: Parameter): string[] => {
    const names = readParameter(parameter, selection[parameter], maxDepth);
    if (Array.isArray(names)) return names;
    issues.push(issueIn(parameter, names));
    return [];
  };
  const names = { fields: read('fields'), include: read('include') };
  if (issues.length) throw new MappingError(issues);
  return names;
}
