import { ISSUE_LIMIT, type Issue, type ReportedIssue } from './issue';

const BRAND = /* @__PURE__ */ Symbol.for('remold.MappingError');
const ISSUES_IN_MESSAGE = 10;

function summarize(issues: readonly Issue[]): string {
  const lines = issues.slice(0, ISSUES_IN_MESSAGE).map((issue) => issue.message);
  if (issues.length > lines.length) lines.push(`and ${issues.length - lines.length} more`);
  if (issues.length >= ISSUE_LIMIT) lines.push(`(stopped at ${ISSUE_LIMIT} issues)`);
  return lines.join('\n');
}

/**
 * Thrown when a source does not fit its mapper. It holds every issue, up to 100.
 *
 * @example
 * if (error instanceof MappingError) {
 *   for (const { code, sourcePath } of error.issues) console.log(code, sourcePath);
 * }
 */
export class MappingError extends Error {
  override name = 'MappingError';
  // The second type lets `concat` and `includes` accept an issue that has no reason.
  declare readonly issues: readonly ReportedIssue[] & Pick<readonly Issue[], 'concat' | 'includes'>;

  constructor(issues: readonly Issue[], message = summarize(issues), options?: ErrorOptions) {
    super(message, options);
    this.issues = issues.map((issue) => {
      const { code, reason = code, params = {} } = issue;
      return { ...issue, reason, params };
    });
  }

  /** @internal */
  get [BRAND](): true {
    return true;
  }

  /** Also true for errors from the package's other copy, ESM or CommonJS. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === MappingError ? BRAND in Object(value) : super[Symbol.hasInstance](value);
  }
}
