import type { FormIssue } from './form-issue';

/** An issue as an error of one control. Signal forms use it as it is. */
export interface ControlError {
  readonly kind: string;
  readonly message: string;
  readonly [detail: string]: unknown;
}

/** The reasons for which a built-in step refuses an empty value. */
const REFUSALS = [
  'missing',
  'invalid_type',
  'invalid_value',
  'format',
  'too_short',
  'pattern',
  'not_a_member',
];

/** These carry the application's own message, which is kept. */
const OWN_REFUSALS = ['check', 'schema'];

function isEmpty(value: unknown): boolean {
  if (typeof value === 'string') return !value.trim();
  return Array.isArray(value) ? !value.length : value == null || Number.isNaN(value);
}

/** An issue has only the source of a pattern, and a server may send one that is not valid here. */
function toRegExp(source: string): RegExp | string {
  try {
    return new RegExp(source, /\\[pPu]\{/.test(source) ? 'u' : '');
  } catch {
    return source;
  }
}

function builtInError({ reason, params }: FormIssue): object | undefined {
  switch (reason) {
    case 'missing':
      return { kind: 'required' };
    case 'too_short':
      return { kind: 'minLength', minLength: params.min };
    case 'too_long':
      return { kind: 'maxLength', maxLength: params.max };
    case 'too_small':
      return { kind: 'min', min: params.min ?? params.above };
    case 'too_large':
      return { kind: 'max', max: params.max ?? params.below };
    case 'pattern':
      return { kind: 'pattern', pattern: toRegExp(String(params.pattern)) };
    case 'format':
      return params.expected === 'email' ? { kind: 'email' } : undefined;
    default:
      return undefined;
  }
}

/**
 * Names an issue as Angular's own validators would, or else by its reason. The issue's path is
 * relative to the control, so it is empty unless the issue is about a part of the control's value.
 */
export function controlError(issue: FormIssue, value: unknown): ControlError {
  const { reason, params, path, message } = issue;
  if (isEmpty(value)) {
    if (REFUSALS.includes(reason))
      return { kind: 'required', message: issue.isFromServer ? message : 'is required' };
    if (OWN_REFUSALS.includes(reason)) return { kind: 'required', message };
  }
  // The limit of a part is not the limit of the control, so Angular's keys would mislead.
  if (path.length)
    return { ...params, kind: reason, path, message: `${path.join('.')}: ${message}` };
  return { ...params, kind: reason, ...builtInError(issue), message };
}
