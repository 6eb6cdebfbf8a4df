import { mapValues } from '@remold/http/openapi';
import type { OperationFields } from '../operation-fields';
import type { OperationObject, ParameterObject, RequestBodyObject } from './document-types';

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Merges objects key by key. A declared schema, list or `$ref` replaces the generated one whole. */
function merge(generated: unknown, declared: unknown): unknown {
  if (declared === undefined) return generated;
  if (!isFields(generated) || !isFields(declared) || '$ref' in declared) return declared;
  const merged = mapValues(declared, (value, key) =>
    key === 'schema' ? (value ?? generated.schema) : merge(generated[key], value),
  );
  return { ...generated, ...merged };
}

const identityOf = ({ name, in: place }: Partial<ParameterObject>): string =>
  `${place} ${place === 'header' ? name?.toLowerCase() : name}`;

function mergeParameters(generated: ParameterObject[], declared: readonly object[]): unknown[] {
  const rest = new Set(declared);
  const merged = generated.map((parameter) => {
    const own = declared.find((one) => identityOf(one) === identityOf(parameter));
    if (!own) return parameter;
    rest.delete(own);
    // A parameter has either a schema or content.
    return 'content' in own ? { required: parameter.required, ...own } : merge(parameter, own);
  });
  return [...merged, ...rest];
}

/** Declared media types replace the generated one, and each has its schema by default. */
function withMediaTypes(generated: RequestBodyObject, { content }: Fields): RequestBodyObject {
  if (!isFields(content)) return generated;
  const [media = {}] = Object.values(generated.content);
  return { ...generated, content: mapValues(content, () => media) };
}

/** The generated operation, with the fields that the user wrote merged over it. */
export function withDeclared(
  generated: OperationObject,
  declared: OperationFields,
): OperationObject {
  const { parameters, requestBody, responses, ...others } = declared;
  const body = generated.requestBody && withMediaTypes(generated.requestBody, { ...requestBody });
  return {
    // First for their place in the text, and again to win.
    ...others,
    ...generated,
    ...others,
    ...(parameters && { parameters: mergeParameters(generated.parameters ?? [], parameters) }),
    ...(requestBody && { requestBody: merge(body, requestBody) }),
    responses: merge(generated.responses, responses),
  } as OperationObject;
}
