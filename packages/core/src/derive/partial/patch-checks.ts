import { headOf, refusesNull } from '../../plan/questions/presence';
import type { ReadField } from '../../plan/fields';
import type { FieldsCheck, ObjectNode } from '../../plan/nodes';

/** Whether `null` in a patch unsets this field, which never holds `null` itself. */
export function nullClears({ step }: ReadField): boolean {
  const head = headOf(step);
  return head.kind === 'presence' && !!head.omitsNull && !head.keepsNull && !refusesNull(head);
}

export function patchChecks({ fields, checks = [], options }: ObjectNode): FieldsCheck[] {
  return checks.map((check) => ({
    ...check,
    isPatch: true,
    values: check.values.map((value) => {
      const field = fields.find(({ key }) => key === value.key)!;
      if (field.kind === 'computed') {
        // Leaving the check out would let a patch through that the mapper refuses.
        throw new TypeError(
          `Cannot make a partial mapper: checkFields names "${value.key}", which is computed. Name the fields that it is computed from`,
        );
      }
      return { ...value, nullClears: options.absent !== 'null' && nullClears(field) };
    }),
  }));
}
