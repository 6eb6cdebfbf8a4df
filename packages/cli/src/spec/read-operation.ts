import { CannotRun } from '../terminal/exit';
import { childOf, entriesOf, listOf, type Located } from './documents';
import type { FoundOperation } from './find-operations';
import {
  ANY_TYPE,
  describesData,
  FORM_TYPE,
  JSON_TYPE,
  JSON_TYPES,
  schemaFor,
} from './media-types';
import type { Operation, Parameters, RequestBody, Schema, SchemaOf } from './model';
import {
  findParameters,
  formStyles,
  objectOf,
  parametersInPath,
  styleOf,
  type Parameter,
} from './parameters';
import type { Reader } from './reader';

const SUCCESS = /^2(?:\d\d|XX)$/i;

export class OperationReader {
  protected readonly isSwagger: boolean;

  constructor(
    protected readonly reader: Reader,
    protected readonly operation: FoundOperation,
  ) {
    this.isSwagger = !reader.documents.top.value.openapi;
  }

  async response(): Promise<Schema | undefined> {
    const { documents } = this.reader;
    const responses = await documents.dereference(childOf(this.operation.written, 'responses'));
    const statuses = entriesOf(responses.value).map(([status]) => status);
    for (const status of statuses.filter((one) => SUCCESS.test(one))) {
      const response = await documents.dereference(childOf(responses, status));
      const schema = this.isSwagger
        ? this.offers('produces', JSON_TYPE) && childOf(response, 'schema')
        : schemaFor(response, [...JSON_TYPES, ANY_TYPE]);
      if (schema && describesData(schema.value)) return this.read(schema.value, [schema]);
    }
    return undefined;
  }

  async body(): Promise<RequestBody | undefined> {
    if (this.isSwagger) return this.swaggerBody();
    const { documents } = this.reader;
    const body = await documents.dereference(childOf(this.operation.written, 'requestBody'));
    const json = schemaFor(body, JSON_TYPES);
    const form = json ? undefined : schemaFor(body, [FORM_TYPE]);
    const schema = json ?? form ?? schemaFor(body, [ANY_TYPE]);
    if (!schema) return undefined;
    return {
      schema: await this.read(schema.value, [schema]),
      required: childOf(body, 'required').value === true,
      encoding: form ? 'form' : 'json',
      styles: form ? formStyles(childOf(body, 'content').value, form.value) : new Map(),
    };
  }

  async query(): Promise<Parameters | undefined> {
    return this.readParameters(await this.parametersIn('query'));
  }

  async params(): Promise<Parameters | undefined> {
    const { heading, written } = this.operation;
    const declared = await this.parametersIn('path');
    return this.readParameters(parametersInPath(heading.path, declared, written));
  }

  private async swaggerBody(): Promise<RequestBody | undefined> {
    const [body] = await this.parametersIn('body');
    if (body) {
      const isJson = this.offers('consumes', JSON_TYPE);
      if (!isJson && !this.offers('consumes', FORM_TYPE)) return undefined;
      const schema = await this.read(body.schema.value, [body.schema]);
      const encoding = isJson ? 'json' : 'form';
      return { schema, required: body.raw.required === true, encoding, styles: new Map() };
    }
    const form = await this.readParameters(await this.parametersIn('formData'));
    if (!form) return undefined;
    return {
      ...form,
      required: form.schema.properties.some((one) => one.required),
      encoding: 'form',
    };
  }

  /** Without a list of media types, any is allowed. */
  private offers(keyword: 'produces' | 'consumes', type: RegExp): boolean {
    const listed = this.mediaTypes(keyword);
    return !listed.length || listed.some((one) => type.test(one) || ANY_TYPE.test(one));
  }

  /** Swagger 2 lists media types on the operation or the root. */
  protected mediaTypes(keyword: 'produces' | 'consumes'): string[] {
    const { top } = this.reader.documents;
    return listOf(childOf(this.operation.written, keyword).value ?? top.value[keyword]).map(String);
  }

  protected async parametersIn(location: string): Promise<Parameter[]> {
    const { pathItems, written } = this.operation;
    const all = await findParameters(this.reader.documents, [...pathItems, written]);
    return all.filter((parameter) => parameter.location === location);
  }

  protected async readParameters(parameters: Parameter[]): Promise<Parameters | undefined> {
    if (!parameters.length) return undefined;
    const written = parameters.map(({ schema }) => schema);
    const schema = (await this.read(objectOf(parameters), written)) as SchemaOf<'object'>;
    // A client sends every parameter, even one that shares its schema with a `readOnly` id.
    for (const property of schema.properties) property.schema.readOnly &&= false;
    const styles = parameters.map((one) => [one.name, styleOf(one, this.isSwagger)] as const);
    return { schema, styles: new Map(styles) };
  }

  /** `written` lists the spec's schemas that `raw` is built from, so that their `$ref`s get loaded. */
  protected async read(raw: unknown, written: Located[]): Promise<Schema> {
    const { place, operationId, method, path } = this.operation.heading;
    for (const schema of written) await this.reader.documents.include(schema);
    this.reader.nameReferenced();
    return this.reader.readInline(raw, place, operationId ?? `${method} ${path} `);
  }
}

/** Returns an error handler that turns a fault in the spec into a warning. */
export const leaveOut =
  (reader: Reader, { place }: { place: string }, part: string) =>
  (error: unknown): undefined => {
    if (!(error instanceof CannotRun)) throw error;
    reader.warn(place, `${part} left out: ${error.message}`);
  };

/** A part of the operation that cannot be read is left out, with a warning. */
export async function readOperation(reader: Reader, found: FoundOperation): Promise<Operation> {
  const parts = new OperationReader(reader, found);
  const without = (part: string): ReturnType<typeof leaveOut> =>
    leaveOut(reader, found.heading, part);
  return {
    ...found.heading,
    response: await parts.response().catch(without('its response is')),
    body: await parts.body().catch(without('its request body is')),
    query: await parts.query().catch(without('its query is')),
    params: await parts.params().catch(without('its path parameters are')),
  };
}
