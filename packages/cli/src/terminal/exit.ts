export const EXIT = { fine: 0, findings: 1, cannotRun: 2 } as const;

/** A cause that the user can mend. Its message is printed alone, and the status is 2. */
export class CannotRun extends Error {}
