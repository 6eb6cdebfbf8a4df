import { nearKey as findNearKey } from '../errors/near-key';

// An alias, so that the core's own uses are not marked as deprecated.

/** @deprecated It is tuned for remold's error messages. Use a string-distance library. */
export const nearKey: (wanted: string, keys: readonly string[]) => string | undefined = findNearKey;
