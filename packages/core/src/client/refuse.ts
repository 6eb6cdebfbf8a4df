import { MappingError } from '../errors/mapping-error';

/** Throws for a value that cannot be sent or read. The text must not quote it: it may be a secret. */
export type Refuse = (text: string) => never;

export function refusing(operation: string, ...path: string[]): Refuse {
  return (text) => {
    const message = `${operation}: ${path.length ? path.join('.') : 'the response'} ${text}`;
    throw new MappingError([{ code: 'invalid_value', path, sourcePath: path, message }]);
  };
}
