import { mapValues } from '@remold/http/openapi';
import type { OperationFields } from '../operation-fields';
import type { Content, OperationObject, ParameterObject } from './document-types';
import { PROBLEM_TYPE } from './request-problem';
import { statusText } from './responses';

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

/** Declared media types replace the mapper's, and each has the mapper's schema by default. */
function withMediaTypes<Body extends { content?: Content }>(
  generated: Body,
  declared: unknown,
): Body {
  const { [PROBLEM_TYPE]: problem, ...ofMapper } = generated.content ?? {};
  const [media] = Object.values(ofMapper);
  if (!media || !isFields(declared) || !isFields(declared.content)) return generated;

  const content: Content = mapValues(declared.content, () => media);
  // `mappingErrorHandler` sends its own 400 in any case.
  if (problem) {
    const isShared = PROBLEM_TYPE in content;
    content[PROBLEM_TYPE] = isShared
      ? { schema: { anyOf: [problem.schema, media.schema] } }
      : problem;
  }
  return { ...generated, content };
}

/** The generated operation, with the fields that the user wrote merged over it. */
export function withDeclared(
  generated: OperationObject,
  declared: OperationFields,
): OperationObject {
  const { parameters, requestBody, responses, ...others } = declared;
  const body = generated.requestBody && withMediaTypes(generated.requestBody, requestBody);
  const answers = mapValues(generated.responses, (response, status) =>
    withMediaTypes(response, responses?.[status]),
  );
  // OpenAPI requires a description of each response.
  for (const status of Object.keys(responses ?? {})) {
    if (!status.startsWith('x-')) answers[status] ??= { description: statusText(status) };
  }
  return {
    // First for their place in the text, and again to win.
    ...others,
    ...generated,
    ...others,
    ...(parameters && { parameters: mergeParameters(generated.parameters ?? [], parameters) }),
    ...(requestBody && { requestBody: merge(body, requestBody) }),
    responses: merge(answers, responses),
  } as OperationObject;
}
