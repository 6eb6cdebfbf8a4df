import type { AnyStep } from '@remold/core';
import { bodyLayout, readsFiles, selectableFields } from '@remold/core/adapter';
import {
  describeOne,
  formEncoding,
  mergeForm,
  parametersOf,
  selectionParameters,
  withoutNull,
  type Components,
  type Described,
  type Parameter,
} from '@remold/http/openapi';
import type { DocumentSchemas } from './document-schemas';
import type { Content, ParameterObject, RequestBodyObject } from './document-types';
import type { RouteContract } from './route-contract';

/** `name` is in the published path, and `key` is what a `params` mapper reads. */
type PathParameters = readonly { readonly name: string; readonly key?: string }[];

export function requestParameters(
  { params, query, headers, response }: RouteContract,
  inPath: PathParameters,
  schemas: DocumentSchemas,
): ParameterObject[] {
  const { version, components } = schemas;
  const read = (place: Parameter['in'], step: AnyStep | undefined): Parameter[] =>
    step
      ? schemas.once(step, place, () =>
          parametersOf(place, describeOne(step, 'input', version), components),
        )
      : [];

  const mapped = params.flatMap((step) => read('path', step));
  const path = inPath.map(({ name, key }): Parameter => {
    const parameter = mapped.find((one) => one.name === key);
    return parameter
      ? { ...parameter, name }
      : { name, in: 'path', required: true, schema: { type: 'string' } };
  });
  const selection = (response?.options.fields ? selectionParameters(response.step) : []).map(
    ([name, description]) => ({
      name,
      in: 'query' as const,
      required: false,
      description,
      schema: { type: 'string' },
    }),
  );
  const ownQuery = read('query', query).filter(
    ({ name }) => !selection.some((parameter) => parameter.name === name),
  );
  const hasOnRequest =
    selection.length > 0 && selectableFields(response!.step).onRequest.length > 0;
  const offered = selection.filter(({ name }) => name !== 'include' || hasOnRequest);
  return [...path, ...ownQuery, ...offered, ...read('header', headers)];
}

function multipartContent(body: Described, components: Components): Content {
  const form = mergeForm([body], {});
  return {
    'multipart/form-data': {
      schema: components.refer({ ...form, schema: withoutNull(form.schema) }),
      ...formEncoding(form),
    },
  };
}

export function requestBody(
  step: AnyStep,
  { version, components }: DocumentSchemas,
): RequestBodyObject {
  const body = describeOne(bodyLayout(step).step, 'input', version);
  return {
    required: body.required,
    content: readsFiles(step)
      ? multipartContent(body, components)
      : { 'application/json': { schema: components.refer(body) } },
  };
}
