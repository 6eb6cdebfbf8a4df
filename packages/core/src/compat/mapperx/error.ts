import { formatPath } from '../../errors/format';
import { textOf, type Issue } from '../../errors/issue';
import { MappingError } from '../../errors/mapping-error';

const BRAND = /* @__PURE__ */ Symbol.for('remold.MapperXError');
const CONVERSION = /^cannot convert ("(?:[^"\\]|\\.)*"|.*?) to (?:an? )?/;

/**
 * The `MappingError` that `mapperx` throws. It describes the first issue; `issues` has them all.
 *
 * @example
 * if (error instanceof MapperXError) console.log(error.field, error.sourceField, error.cause);
 */
export class MapperXError extends MappingError {
  override name = 'MapperXError';
  /** The key in the result. Empty if the source as a whole is bad. */
  readonly field: string;
  /** The key in the source. A computed field has none. */
  readonly sourceField: string | undefined;
  declare readonly cause: Error;

  constructor(issues: readonly Issue[]) {
    const first = issues[0]!;
    const { path, sourcePath, cause } = first;
    const reason = textOf(first).replace(CONVERSION, 'Cannot convert $1 to ');
    const at = path.length ? ` at "${formatPath(path)}"` : '';
    const from = sourcePath.length ? ` (from "${formatPath(sourcePath)}")` : '';
    super(issues, `Mapping error${at}${from}: ${reason}`, {
      cause: cause instanceof Error ? cause : new Error(reason),
    });
    this.field = String(path[0] ?? '');
    this.sourceField = sourcePath[0]?.toString();
  }

  /** @internal */
  get [BRAND](): true {
    return true;
  }

  /** Also true for errors from the package's other copy, ESM or CommonJS. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === MapperXError ? BRAND in Object(value) : super[Symbol.hasInstance](value);
  }
}
