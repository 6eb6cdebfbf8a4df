import { childOf, entriesOf, isRaw, type Located } from './documents';

export const JSON_TYPE = /^(?:application|text)\/(?:[^;]+\+)?json\s*(?:;|$)/i;
export const FORM_TYPE = /^(?:application\/x-www-form-urlencoded|multipart\/form-data)\s*(?:;|$)/i;
export const ANY_TYPE = /^(?:\*|application)\/\*/;
const PLAIN_JSON_TYPE = /^application\/json\s*(?:;|$)/i;

/** Plain JSON comes first, because a `+json` type beside it is often another shape. */
export const JSON_TYPES = [PLAIN_JSON_TYPE, JSON_TYPE];

/** Whether it is a schema for data, and not for the bytes of a file. */
export const describesData = (schema: unknown): boolean =>
  isRaw(schema) && schema.type !== 'file' && schema.format !== 'binary';

/** The schema under the `content` of a response, a body or a parameter, by the first type it has. */
export function schemaFor(owner: Located, types: RegExp[]): Located | undefined {
  const content = childOf(owner, 'content');
  const names = entriesOf(content.value).map(([name]) => name);
  return types
    .flatMap((type) => names.filter((name) => type.test(name)))
    .map((name) => childOf(childOf(content, name), 'schema'))
    .find(({ value }) => describesData(value));
}
