import { controlError } from '../issues/control-error';
import { childField, type SignalField } from '../signals/field-tree';
import type { FormKind } from './form-kind';

interface ErrorsSignal {
  update(change: (errors: readonly object[]) => object[]): void;
}

/**
 * Where Angular's `submit` keeps a server's errors until the field's value changes. It has no public
 * setter. If a later version moves it, no field can show an issue, and all are returned instead.
 */
function submissionErrors(field: SignalField): ErrorsSignal | undefined {
  const state = field() as { submitState?: { submissionErrors?: Partial<ErrorsSignal> } };
  const errors = state.submitState?.submissionErrors;
  return errors?.update && (errors as ErrorsSignal);
}

export const signalForms: FormKind<SignalField> = {
  child: childField,

  isLeaf(field) {
    const value = field().value();
    return typeof value !== 'object' || value === null;
  },

  canShow(field) {
    const state = field();
    return !(state.disabled() || state.hidden() || state.readonly()) && !!submissionErrors(field);
  },

  show(field, issues) {
    const value = field().value();
    const added: object[] = issues.map((issue) => ({
      ...controlError(issue, value),
      fieldTree: field,
    }));
    field().markAsTouched();
    submissionErrors(field)?.update((errors) => [...errors, ...added]);

    return () => {
      try {
        submissionErrors(field)?.update((errors) => errors.filter((one) => !added.includes(one)));
      } catch {
        // Angular throws for a field that has left the form, and its errors have left with it.
      }
    };
  },
};
