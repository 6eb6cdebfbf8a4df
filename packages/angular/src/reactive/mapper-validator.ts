import type { AbstractControl, ValidatorFn } from '@angular/forms';
import { checkMapper, type FormMapper } from '../issues/mapper-issues';
import { FormValidation } from './form-validation';

/**
 * A validator for a reactive `FormGroup`, `FormArray` or `FormControl`. It maps the raw value, and
 * puts each issue on the control that the mapper read. For a form with the model's keys, pass
 * `outputOf(m)`. The mapper must be synchronous.
 *
 * An empty control that the mapper refuses gets `required`, and a broken limit gets Angular's own
 * key: `minlength`, `maxlength`, `min`, `max`, `email` or `pattern`. Any other issue has its
 * `reason` as the key. Every error has a `message` to show. An issue with no control of its own
 * goes to the nearest group, and one on a disabled control is ignored. Only the mapper decides what
 * may be empty: a plain `string` accepts `''`, so use `string.with({ min: 1 })` to require text.
 *
 * @example
 * const form = new FormGroup({ name: new FormControl('A') }, mapperValidator(toSignUp));
 * form.controls.name.errors; // { minlength: { requiredLength: 2, actualLength: 1, message } }
 */
export function mapperValidator(mapper: FormMapper): ValidatorFn {
  checkMapper(mapper, 'mapperValidator');
  // One validator may serve many groups, such as the rows of a `FormArray`.
  const validations = new WeakMap<AbstractControl, FormValidation>();
  return (form) => {
    const validation = validations.get(form) ?? new FormValidation(form, mapper);
    validations.set(form, validation);
    return validation.validate();
  };
}
