import type { Issue } from '../errors/issue';
import { MappingError } from '../errors/mapping-error';

const BRAND = /* @__PURE__ */ Symbol.for('remold.InvalidStateError');

/**
 * The `MappingError` of a hand-written mapper. Inside a template or an adapter, its issues get the
 * path of the field that ran the mapper.
 *
 * @example
 * if (raw.ends_at < raw.starts_at) throw new InvalidStateError('The booking ends before it starts');
 */
export class InvalidStateError extends MappingError {
  override name = 'InvalidStateError';

  constructor(problem: string | readonly Issue[], options?: ErrorOptions) {
    const issues: readonly Issue[] =
      typeof problem === 'string'
        ? [
            {
              code: 'invalid_value',
              reason: 'invalid_value',
              params: {},
              path: [],
              sourcePath: [],
              message: problem,
            },
          ]
        : problem;
    super(issues, issues.map((issue) => issue.message).join('\n'), options);
  }

  /** @internal */
  get [BRAND](): true {
    return true;
  }

  /** Also true for errors from the package's other copy, ESM or CommonJS. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === InvalidStateError ? BRAND in Object(value) : super[Symbol.hasInstance](value);
  }
}
