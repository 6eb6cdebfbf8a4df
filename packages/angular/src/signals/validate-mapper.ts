import {
  validateTree,
  type PathKind,
  type SchemaPath,
  type SchemaPathRules,
} from '@angular/forms/signals';
import { toJsonSchema } from '@remold/core/contract';
import { controlError } from '../issues/control-error';
import { nearestControl } from '../issues/form-issue';
import { checkMapper, mapperIssues, type FormMapper } from '../issues/mapper-issues';
import { childField } from './field-tree';
import { applyLimits } from './limits';

/**
 * Validates a signal form, or a part of one, with a mapper. Each issue goes to the field that the
 * mapper read, or else to its nearest parent. For a form with the model's keys, pass `outputOf(m)`.
 * The mapper must be synchronous.
 *
 * An empty field that the mapper refuses gets the kind `required`, and a broken limit gets Angular's
 * own: `minLength`, `maxLength`, `min`, `max`, `email` or `pattern`. Any other issue has its `reason`
 * as the kind. Every error has a `message` to show. The fields' `required`, `min`, `max`,
 * `minLength` and `maxLength` are set too, which `[formField]` copies to the inputs.
 *
 * @example
 * const signUp = form(signal({ name: 'A' }), (path) => validateMapper(path, toSignUp));
 * signUp.name().errors(); // [{ kind: 'minLength', minLength: 2, message, … }]
 */
export function validateMapper<Value, Kind extends PathKind = PathKind.Root>(
  path: SchemaPath<Value, SchemaPathRules.Supported, Kind>,
  mapper: FormMapper,
): void {
  checkMapper(mapper, 'validateMapper');
  const anyPath = path as SchemaPath<unknown>;
  validateTree(anyPath, ({ value, fieldTree }) =>
    mapperIssues(mapper, value()).map((issue) => {
      const { control, rest } = nearestControl(fieldTree, issue.path, childField);
      return { ...controlError({ ...issue, path: rest }, control().value()), fieldTree: control };
    }),
  );
  applyLimits(anyPath, toJsonSchema(mapper, { io: 'input' }));
}
