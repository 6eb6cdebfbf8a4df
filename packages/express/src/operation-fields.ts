/** The fields of OpenAPI's Operation Object. They only affect the document. */
export interface OperationFields {
  readonly operationId?: string;
  readonly summary?: string;
  readonly description?: string;
  readonly tags?: readonly string[];
  readonly deprecated?: boolean;
  readonly security?: readonly Readonly<Record<string, readonly string[]>>[];
  readonly externalDocs?: { readonly url: string; readonly description?: string };
  readonly servers?: readonly object[];
  readonly callbacks?: Readonly<Record<string, object>>;
  readonly parameters?: readonly object[];
  readonly requestBody?: object;
  readonly responses?: Readonly<Record<string, object>>;
  readonly [extension: `x-${string}`]: unknown;
}

const NAMES: readonly string[] = [
  'operationId',
  'summary',
  'description',
  'tags',
  'deprecated',
  'security',
  'externalDocs',
  'servers',
  'callbacks',
  'parameters',
  'requestBody',
  'responses',
] satisfies (keyof OperationFields)[];

export const isOperationField = (name: string): boolean =>
  NAMES.includes(name) || name.startsWith('x-');
