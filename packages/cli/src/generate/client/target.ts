import type { ClientScope } from './client-scope';

/** An operation as a target needs it. All code in it is ready to be pasted. */
export interface ClientOperation {
  /** `listPets`. Unique among the operations, and valid as a method's name, such as `delete`. */
  name: string;
  /** `name`, with a suffix if a top-level function cannot have it: `deleteOperation`. */
  functionName: string;
  /** Its first tag, as the spec writes it. This is text, not code. */
  tag?: string;
  /** In upper case. */
  method: string;
  /** A JSDoc comment with a line end. */
  comment: string;
  /** The type of `{ params, query, headers, body }`. Absent if the operation has none of them. */
  inputType?: string;
  /** Whether the spec requires any part of the input. */
  needsInput: boolean;
  /** The type of a successful response's body. */
  resultType: string;
  /** The body's type for each 2xx status, such as `{ 200: Pet; 204: undefined }`. */
  bodiesType: string;
  /** The object literal that describes the operation to `@remold/core/client`. */
  descriptor: string;
}

/** What one kind of client adds after the types and mappers. */
export interface Target {
  /** The names that it declares or imports literally. No operation's function gets one of them. */
  reserved: readonly string[];
  /** Returns the declarations. It requests its imports and any other names from `scope`. */
  write(operations: ClientOperation[], scope: ClientScope): string[];
}
