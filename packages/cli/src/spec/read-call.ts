import { childOf, entriesOf, isRaw, listOf, type Located } from './documents';
import type { FoundOperation } from './find-operations';
import {
  ANY_TYPE,
  describesData,
  FORM_TYPE,
  JSON_TYPE,
  JSON_TYPES,
  MULTIPART_TYPE,
  TEXT_TYPE,
} from './media-types';
import type { Call, CallBody, Content, Operation, Parameters, RequestBody } from './model';
import { leaveOut, OperationReader } from './read-operation';
import type { Reader } from './reader';
import { targetOf } from './walk';

const STATUS = /^(?:[1-5](?:\d\d|XX)|default)$/i;
const WITHOUT_BODY = ['204', '205', '304'];
/** OpenAPI says to ignore parameters with these names: the client sets such headers itself. */
const IGNORED_HEADERS = /^(?:accept|content-type|authorization)$/i;
const URL_ENCODED = 'application/x-www-form-urlencoded';

/** One media type of a body or response. */
interface Offer {
  mediaType: string;
  schema: Located;
}

const isFile = ({ schema }: Offer): boolean => isRaw(schema.value) && !describesData(schema.value);

/** The first offer of the first of these types that has one, preferring those with a schema. */
function choose(offers: Offer[], types: RegExp[]): Offer | undefined {
  const matching = types.flatMap((type) => offers.filter(({ mediaType }) => type.test(mediaType)));
  return matching.find(({ schema }) => describesData(schema.value)) ?? matching[0];
}

class CallReader extends OperationReader {
  async headers(): Promise<Parameters | undefined> {
    const headers = await this.parametersIn('header');
    // Swagger 2 has no such rule, and its specs often declare `Authorization` this way.
    const isIgnored = (name: string): boolean =>
      IGNORED_HEADERS.test(name) && !(this.isSwagger && /^authorization$/i.test(name));
    return this.readParameters(headers.filter(({ name }) => !isIgnored(name)));
  }

  async requiredCookies(): Promise<string[]> {
    const cookies = await this.parametersIn('cookie');
    return cookies.filter(({ raw }) => raw.required === true).map(({ name }) => name);
  }

  /** `fields` is the body that was already read, if it is JSON or a form and has a schema. */
  async sentBody(fields: RequestBody | undefined): Promise<CallBody | undefined> {
    const { offers, required } = await this.bodyOffers();
    if (fields?.encoding === 'form') {
      const forms = offers.filter(({ mediaType }) => FORM_TYPE.test(mediaType));
      const declared = await this.parametersIn('formData');
      const files = declared.filter(({ raw }) => raw.type === 'file').map(({ name }) => name);
      // Swagger 2 lists the types for all operations at once, and only multipart can carry a file.
      const isMultipart = this.isSwagger
        ? files.length > 0 ||
          (forms.length > 0 && forms.every((one) => MULTIPART_TYPE.test(one.mediaType)))
        : MULTIPART_TYPE.test(choose(forms, [FORM_TYPE])?.mediaType ?? '');
      return isMultipart
        ? { kind: 'multipart', mediaType: 'multipart/form-data', required: fields.required, files }
        : { kind: 'form', mediaType: URL_ENCODED, required: fields.required };
    }
    const json = choose(offers, JSON_TYPES);
    if (fields || (json && !isFile(json))) {
      return { kind: 'json', mediaType: json?.mediaType ?? 'application/json', required };
    }
    const offer = json ?? choose(offers, [FORM_TYPE]) ?? offers[0];
    if (!offer) return undefined;
    const { mediaType } = offer;
    if (MULTIPART_TYPE.test(mediaType)) return { kind: 'multipart', mediaType, required };
    if (FORM_TYPE.test(mediaType)) return { kind: 'form', mediaType, required };
    const kind = TEXT_TYPE.test(mediaType) && !isFile(offer) ? 'text' : 'binary';
    return { kind, mediaType, required };
  }

  async responses(): Promise<Map<string, Content>> {
    const { documents } = this.reader;
    const { written, heading } = this.operation;
    const all = await documents.dereference(childOf(written, 'responses'));
    const responses = new Map<string, Content>();
    for (const [status] of entriesOf(all.value).filter(([key]) => STATUS.test(key))) {
      const hasNoBody = heading.method === 'head' || WITHOUT_BODY.includes(status);
      const content: Content | undefined = hasNoBody
        ? { kind: 'empty' }
        : await documents
            .dereference(childOf(all, status))
            .then((response) => this.contentOf(response))
            .catch(leaveOut(this.reader, heading, `the schema of its ${status} response is`));
      const key = /^default$/i.test(status) ? 'default' : status.toUpperCase();
      responses.set(key, content ?? { kind: 'unknown' });
    }
    return responses;
  }

  private async contentOf(response: Located): Promise<Content> {
    const schema = childOf(response, 'schema');
    if (this.isSwagger && !isRaw(schema.value)) return { kind: 'empty' };
    const offers = this.isSwagger ? this.listed('produces', schema) : this.offersIn(response);
    const offer = choose(offers, [...JSON_TYPES, ANY_TYPE]) ?? offers[0];
    if (!offer) return { kind: 'empty' };
    const { mediaType } = offer;
    const isJson = JSON_TYPE.test(mediaType);
    if (isFile(offer)) return { kind: 'binary', mediaType };
    if (!isJson && !ANY_TYPE.test(mediaType)) {
      return { kind: TEXT_TYPE.test(mediaType) ? 'text' : 'binary', mediaType };
    }
    if (!isRaw(offer.schema.value)) return { kind: isJson ? 'unknown' : 'binary', mediaType };

    const read = await this.read(offer.schema.value, [offer.schema]);
    const target = targetOf(this.reader.schemas, read);
    if (target.kind !== 'string') return { kind: 'json', mediaType, schema: read };
    if (target.format === 'binary') return { kind: 'binary', mediaType };
    // Servers that declare `*/*` send a string as it is, without quotes.
    return isJson ? { kind: 'json', mediaType, schema: read } : { kind: 'text', mediaType };
  }

  private async bodyOffers(): Promise<{ offers: Offer[]; required: boolean }> {
    if (this.isSwagger) {
      const [body] = await this.parametersIn('body');
      const [first] = body ? [body] : await this.parametersIn('formData');
      const offers = first ? this.listed('consumes', first.schema) : [];
      return { offers, required: body?.raw.required === true };
    }
    const { documents } = this.reader;
    const body = await documents.dereference(childOf(this.operation.written, 'requestBody'));
    return { offers: this.offersIn(body), required: childOf(body, 'required').value === true };
  }

  private offersIn(owner: Located): Offer[] {
    const content = childOf(owner, 'content');
    return entriesOf(content.value).map(([mediaType]) => ({
      mediaType,
      schema: childOf(childOf(content, mediaType), 'schema'),
    }));
  }

  /** Swagger 2 has one schema for all media types. Without a list of them, JSON is assumed. */
  private listed(keyword: 'produces' | 'consumes', schema: Located): Offer[] {
    const types = this.mediaTypes(keyword);
    return (types.length ? types : ['application/json']).map((mediaType) => ({
      mediaType,
      schema,
    }));
  }
}

/** Reads what a client needs beyond `operation`. An unreadable part is left out, with a warning. */
export async function readCall(
  reader: Reader,
  found: FoundOperation,
  operation: Operation,
): Promise<Call> {
  const parts = new CallReader(reader, found);
  const without = (part: string): ReturnType<typeof leaveOut> =>
    leaveOut(reader, found.heading, part);
  const headers = await parts.headers().catch(without('its headers are'));
  for (const name of (await parts.requiredCookies().catch(without('its cookies are'))) ?? []) {
    reader.warn(operation.place, `the client does not set cookies, and "${name}" is required`);
  }
  const { value: description } = childOf(found.written, 'description');
  return {
    ...(typeof description === 'string' && { description }),
    headers,
    body: await parts.sentBody(operation.body).catch(without('its request body is')),
    responses: (await parts.responses().catch(without('its responses are'))) ?? new Map(),
  };
}

/** The address that the spec suggests, if any: its first server, or Swagger 2's host and base path. */
export function serverOf({ documents }: Reader): string | undefined {
  const { servers, schemes, host, basePath = '' } = documents.top.value;
  const [server] = listOf(servers);
  if (isRaw(server) && typeof server.url === 'string') return server.url;
  const origin = host ? `${String(listOf(schemes)[0] ?? 'https')}://${String(host)}` : '';
  return origin + String(basePath) || undefined;
}
