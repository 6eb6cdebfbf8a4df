import type { ClassModel } from '../model';
import { membersOfClass } from '../translate/members';

/** Each of these refuses `undefined`. */
const REQUIRING =
  /^(?:Is(?:Defined|NotEmpty|String|Number|Int|Boolean|Date|Array|Object|Enum|UUID|Email|Url|ISO8601|DateString)|(?:Min|Max)(?:Length)?|Length|Matches)$/;

/** Whether `{}` could be valid. `ValidationPipe` reads a missing body as `{}`. */
export function mayBeEmpty(model: ClassModel): boolean {
  return membersOfClass(model).every(({ initial, decorators }) => {
    const names = decorators.map(({ name }) => name);
    const isOptional = names.some((name) => /^(?:IsOptional|ValidateIf)/.test(name));
    return initial || isOptional || !names.some((name) => REQUIRING.test(name));
  });
}
