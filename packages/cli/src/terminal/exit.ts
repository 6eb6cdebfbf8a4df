export const EXIT = { fine: 0, findings: 1, cannotRun: 2 } as const;

/** An error that the user can fix. It is printed without a stack trace, and the exit status is 2. */
export class CannotRun extends Error {}
