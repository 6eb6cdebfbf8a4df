import type { ValidationErrors } from '@angular/forms';
import { controlError, type ControlError } from '../issues/control-error';
import type { FormIssue } from '../issues/form-issue';

function entryOf({ kind, ...error }: ControlError, value: unknown): [string, object] {
  const { message } = error;
  const actualLength = (value as { length?: number } | null)?.length;
  switch (kind) {
    case 'minLength':
      return ['minlength', { requiredLength: error.minLength, actualLength, message }];
    case 'maxLength':
      return ['maxlength', { requiredLength: error.maxLength, actualLength, message }];
    case 'min':
    case 'max':
      return [kind, { ...error, actual: value }];
    case 'pattern':
      return error.path
        ? [kind, error]
        : [kind, { requiredPattern: String(error.pattern), actualValue: value, message }];
    default:
      return [kind, error];
  }
}

/** The issues of one control, with the keys and details of Angular's `Validators`, plus a `message`. */
export function validationErrors(
  issues: readonly FormIssue[],
  value: unknown,
): ValidationErrors | null {
  const errors = new Map<string, object>();
  for (const issue of issues) {
    const [key, details] = entryOf(controlError(issue, value), value);
    if (!errors.has(key)) errors.set(key, details);
  }
  return errors.size ? Object.fromEntries(errors) : null;
}
