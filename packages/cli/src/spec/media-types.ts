import { childOf, entriesOf, isRaw, type Located } from './documents';

export const JSON_TYPE = /^(?:application|text)\/(?:[^;]+\+)?json\s*(?:;|$)/i;
export const FORM_TYPE = /^(?:application\/x-www-form-urlencoded|multipart\/form-data)\s*(?:;|$)/i;
export const MULTIPART_TYPE = /^multipart\/form-data\s*(?:;|$)/i;
export const TEXT_TYPE =
  /^(?:text\/|application\/(?:[^;]+\+)?(?:xml|(?:x-)?yaml|x-ndjson|jsonl|jwt|graphql)\s*(?:;|$))/i;
export const ANY_TYPE = /^(?:\*|application)\/\*/;
const PLAIN_JSON_TYPE = /^application\/json\s*(?:;|$)/i;

/** Plain JSON is preferred, because a `+json` alternative often has a different shape. */
export const JSON_TYPES = [PLAIN_JSON_TYPE, JSON_TYPE];

export const describesData = (schema: unknown): boolean =>
  isRaw(schema) && schema.type !== 'file' && schema.format !== 'binary';

/** The schema in the `content` of a response, body or parameter, for the first matching type. */
export function schemaFor(owner: Located, types: RegExp[]): Located | undefined {
  const content = childOf(owner, 'content');
  const names = entriesOf(content.value).map(([name]) => name);
  return types
    .flatMap((type) => names.filter((name) => type.test(name)))
    .map((name) => childOf(childOf(content, name), 'schema'))
    .find(({ value }) => describesData(value));
}
