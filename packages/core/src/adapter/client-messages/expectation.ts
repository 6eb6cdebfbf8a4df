import type { IssueParams } from '../../errors/issue';
import { listMembers, type Member } from '../../steps/converters/choice/members';

/** Each value of `params.expected`, as a client knows it. */
const KINDS = new Map<unknown, string>([
  ['string', 'a string'],
  ['number', 'a number'],
  ['integer', 'an integer'],
  ['bigint', 'an integer'],
  ['decimal', 'a decimal number'],
  ['boolean', 'true or false'],
  ['date', 'a date, such as 2026-03-04 or 2026-03-04T10:00:00Z'],
  ['email', 'an email address'],
  ['url', 'a URL'],
  ['uuid', 'a UUID'],
  ['json', 'a string of valid JSON'],
  ['bytes', 'binary data'],
  ['base64', 'base64 text'],
  ['file', 'a file'],
  ['value', 'left out rather than null or blank'],
  ['key', 'an id'],
  ['object', 'an object'],
  ['dictionary', 'an object'],
  ['envelope', 'an object'],
  ['array', 'a list'],
  ['list', 'a list'],
]);

/** What to send, as a phrase that follows "must be". */
export function expectation({ expected, members, protocols, version }: IssueParams): string {
  if (Array.isArray(members)) return `one of ${listMembers(members as Member[])}`;
  if (Array.isArray(protocols)) return `a URL that starts with ${protocols.join(': or ')}:`;
  if (version !== undefined) return `a UUID of version ${[version].flat().join(' or ')}`;
  return KINDS.get(expected) ?? 'one of the allowed values';
}
