export { ensureProperties } from './ensure-properties';
export { InvalidStateError } from './invalid-state-error';
export { map } from './map';
export { mapWith, optional } from './optional';
export { toEnum } from './to-enum';
export { DateTime, Email, UUID } from './value-types';
