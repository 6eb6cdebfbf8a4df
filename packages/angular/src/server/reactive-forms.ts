import type { AbstractControl, ValidatorFn } from '@angular/forms';
import { childControl, childrenOf, isLeaf, revalidate } from '../reactive/controls';
import { validationErrors } from '../reactive/validation-errors';
import type { FormKind } from './form-kind';

/** A group makes a new value on each validation, so only its leaves can show an edit. */
function leafValues(control: AbstractControl): unknown[] {
  return isLeaf(control) ? [control.value] : childrenOf(control).flatMap(leafValues);
}

function isSameList(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((value, index) => Object.is(value, b[index]));
}

function updateStatus(control: AbstractControl): void {
  revalidate(control);
  // Passes the status up to the root, and emits it on the way.
  control.setErrors(control.errors);
}

export const reactiveForms: FormKind<AbstractControl> = {
  child: childControl,
  isLeaf,
  canShow: (control) => control.enabled,

  // A validator, since errors from `setErrors` vanish when a directive binds to the control.
  show(control, issues) {
    const errors = validationErrors(issues, control.value);
    const refused = leafValues(control);
    const validator: ValidatorFn = () => {
      // `reset` may keep the value, but it always makes the control untouched.
      if (control.touched && isSameList(refused, leafValues(control))) return errors;
      control.removeValidators(validator);
      return null;
    };
    control.markAsTouched();
    control.addValidators(validator);
    updateStatus(control);

    return () => {
      if (!control.hasValidator(validator)) return;
      control.removeValidators(validator);
      updateStatus(control);
    };
  },
};
