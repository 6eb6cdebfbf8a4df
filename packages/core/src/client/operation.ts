/**
 * How a parameter, or a field of a form, is written. The examples are for `id: [1, 2]`.
 *
 * - `form`: `id=1&id=2`. An object's keys become parameters. The default in a query and a form.
 * - `commaDelimited`: `1,2`. The default in a path and a header.
 * - `spaceDelimited`, `pipeDelimited`, `tabDelimited`: the same with another separator.
 * - `deepObject`: `id[0]=1`, `range[from]=1`.
 * - `json`: `[1,2]`.
 * - `simpleExploded`: as `commaDelimited`, but an object is `from=1,to=2`.
 * - `label`: `.1,2`, and `labelExploded`: `.1.2`.
 * - `matrix`: `;id=1,2`, and `matrixExploded`: `;id=1;id=2`.
 */
export type Style =
  | 'form'
  | `${'comma' | 'space' | 'pipe' | 'tab'}Delimited`
  | 'deepObject'
  | 'json'
  | 'simpleExploded'
  | `${'label' | 'matrix'}${'' | 'Exploded'}`;

export type Part = 'params' | 'query' | 'headers' | 'body';

/** Turns a model into the keys and values of the request. */
type Writer = (model: never) => unknown;

/** A mapper of parsed JSON. */
export type BodyMapper<Body = unknown> = ((json: never) => Body) & {
  readonly withContext: (context: never) => unknown;
};

export type Reader = BodyMapper | 'json' | 'text' | 'binary' | 'empty';

type ReaderOf<Body> =
  | BodyMapper<Body>
  | (unknown extends Body ? 'json' : never)
  | (string extends Body ? 'text' : never)
  | (Blob extends Body ? 'binary' : never)
  | (undefined extends Body ? 'empty' : never);

/**
 * One operation of an API, as plain data. `Bodies` has the body's type for each 2xx status.
 *
 * @tier adapter
 */
export interface Operation<Bodies = unknown> {
  /** Names the operation in errors and reports. */
  readonly name: string;
  readonly method: string;
  /** As in the spec, such as `/pets/{pet_id}`. */
  readonly path: string;
  /** A part that has no writer is sent as it is. */
  readonly params?: Writer;
  readonly query?: Writer;
  readonly headers?: Writer;
  readonly body?: Writer;
  /** Decides how the body is encoded. The default is `application/json`. */
  readonly contentType?: string;
  /** The styles that differ from the default, by the request's own keys. */
  readonly styles?: { readonly [Name in Part]?: Readonly<Record<string, Style>> };
  /** The default is `application/json` if a 2xx response is JSON. */
  readonly accept?: string;
  /** By status, or for `2XX`. */
  readonly responses: NoInfer<{
    readonly [Status in keyof Bodies & (number | '2XX')]: ReaderOf<Bodies[Status]>;
  }>;
  /** By status, for a range such as `4XX`, or as `default`. */
  readonly errors?: Readonly<Record<string, BodyMapper>>;
  /** The core's `tolerant`. It is passed in so that a strict client does not bundle it. */
  readonly tolerant?: (mapper: never, options: never) => unknown;
}

/** The parts of a request, as models. */
export type OperationInput = { readonly [Name in Part]?: unknown };
