import type { AbstractControl, ValidationErrors, ValidatorFn } from '@angular/forms';
import { nearestControl, type FormIssue } from '../issues/form-issue';
import { mapperIssues, type FormMapper } from '../issues/mapper-issues';
import { childControl, childrenOf, isLeaf, revalidate } from './controls';
import { validationErrors } from './validation-errors';

/** What a control last reported. */
interface Shown {
  readonly value: unknown;
  readonly issues: string;
}

/** Angular has no public way to emit a status alone, so without this method the event is skipped. */
interface StatusEmitter {
  emit?(status: string): void;
}

/**
 * Keeps the controls of one form in step with a mapper. Each control gets a validator that returns
 * its share of the issues. `setErrors` would not do: Angular replaces such errors whenever the
 * control is validated or its async validator ends, and the form would pass with a bad value.
 */
export class FormValidation {
  readonly #form: AbstractControl;
  readonly #mapper: FormMapper;
  readonly #shown = new WeakMap<AbstractControl, Shown>();
  #issues = new Map<AbstractControl, FormIssue[]>();
  /** The form's composed validator at the last run. Once it differs, the mapper may have been removed. */
  #formValidator: ValidatorFn | null = null;
  #isUpdating = false;

  constructor(form: AbstractControl, mapper: FormMapper) {
    this.#form = form;
    this.#mapper = mapper;
    // A `FormControl` has no `valueChanges` yet while its constructor validates it.
    if (!isLeaf(form)) form.valueChanges.subscribe(() => this.#clearIfRemoved());
  }

  /** Updates the controls below the form, and returns the errors of the form itself. */
  validate(): ValidationErrors | null {
    this.#formValidator = this.#form.validator;
    this.#findIssues();
    this.#updateControls();
    return validationErrors(this.#issuesOf(this.#form), this.#form.value);
  }

  get #isAttached(): boolean {
    return this.#form.validator === this.#formValidator;
  }

  #issuesOf(control: AbstractControl): FormIssue[] {
    return (this.#isAttached && this.#issues.get(control)) || [];
  }

  #findIssues(): void {
    this.#issues = new Map();
    for (const issue of mapperIssues(this.#mapper, this.#form.getRawValue())) {
      const { control, rest } = nearestControl(this.#form, issue.path, childControl);
      this.#issues.set(control, [...(this.#issues.get(control) ?? []), { ...issue, path: rest }]);
    }
  }

  readonly #controlValidator: ValidatorFn = (control) => {
    // An edited control emits its events before the form is validated, and must be right by then.
    const isEdited = isLeaf(control) && !Object.is(control.value, this.#shown.get(control)?.value);
    if (isEdited && this.#isAttached && !this.#isUpdating) this.#findIssues();
    const issues = this.#issuesOf(control);
    this.#shown.set(control, { value: control.value, issues: JSON.stringify(issues) });
    return validationErrors(issues, control.value);
  };

  #updateControls(): boolean {
    this.#isUpdating = true;
    try {
      return this.#updateChildren(this.#form);
    } finally {
      this.#isUpdating = false;
    }
  }

  /** Returns whether any of them was validated again. */
  #updateChildren(parent: AbstractControl): boolean {
    return childrenOf(parent)
      .map((control) => this.#update(control))
      .includes(true);
  }

  #update(control: AbstractControl): boolean {
    // Checked on every run, since controls are added and `setValidators` drops this one.
    if (!control.hasValidator(this.#controlValidator)) {
      control.addValidators(this.#controlValidator);
      this.#shown.set(control, { value: control.value, issues: '[]' });
    }
    const hasUpdatedChild = this.#updateChildren(control);
    const isCurrent = this.#shown.get(control)?.issues === JSON.stringify(this.#issuesOf(control));
    if (control.disabled || (isCurrent && !hasUpdatedChild)) return false;

    const { status } = control;
    revalidate(control);
    if (control.status !== status) (control.statusChanges as StatusEmitter).emit?.(control.status);
    return true;
  }

  #clearIfRemoved(): void {
    if (this.#isAttached || !this.#updateControls()) return;
    // Recalculates the form's status from those of its controls.
    this.#form.setErrors(this.#form.errors, { emitEvent: false });
  }
}
