import { alternativesIn } from '../../errors/alternatives';
import type { Finding } from '../../errors/issue';
import { expectation } from './expectation';
import { mayHaveLostPlus } from './lost-plus';
import { refusalMessage } from './refusal';

type Cause = Pick<Finding, 'code' | 'reason' | 'params' | 'text'>;

const REQUIRED = 'is required';
const NOT_ALLOWED = 'is not allowed';
const NOT_VALID = 'is not valid';
const MUST_BE = 'must be ';

/**
 * The core's messages that need no params, each with its replacement. A reason cannot identify them,
 * since a `check` or a hand-written issue may use the same one with a message of its own.
 */
const REPLACEMENTS: readonly (readonly [RegExp, string])[] = [
  [/^required value is missing$/, REQUIRED],
  [/^required value is missing; the source has (".*")$/, `${REQUIRED}; check the spelling of $1`],
  [/^required value is missing; (".*" is null)$/, `${REQUIRED}, but $1`],
  [
    /^required together with a field that was sent$/,
    `${REQUIRED} with another field that was sent`,
  ],
  [/^it is computed from .*$/, 'depends on a field that was not sent in full'],
  [/^the loader has no result for this key$/, 'was not found'],
  [/^no rule reads this key$/, NOT_ALLOWED],
  [/^this field may not be written$/, NOT_ALLOWED],
  [/^this key is declared, so .*$/, NOT_ALLOWED],
  [/^the minimum length is (\d+)$/, 'must have a length of at least $1'],
  [/^the maximum length is (\d+)$/, 'must have a length of at most $1'],
  [/^the items must be unique$/, 'must not repeat an item'],
  [/^nested (?:past \d+ levels|too deeply for the stack)$/, 'is nested too deeply'],
  [/^this object holds itself$/, 'must not contain itself'],
  [/^two fields disagree on .*$/s, 'must agree with the other fields'],
  [/^the (?:step failed(?: \(\w+\))?|schema refused this value)$/, NOT_VALID],
  [/^(?:no branch|several branches) of its union .*$/, NOT_VALID],
  [/^found no source value .*$/, NOT_VALID],
];

const CONVERTER_REASON = /^(?:invalid_type|ambiguous|not_a_member|pattern|multiple_of|too_\w+)$/;
const REFUSAL = /^cannot convert (?:"|an? |null|undefined|true|false|NaN|-?[\dI]).* to /s;
const MISMATCH = /^expected (?:an? \w+(?: (?:at|for) ".*")?|one of .*), got /s;
const REDACTED = /^the (?:step failed \(\w+\)|schema refused this value)$/;

/** Returns `undefined` for a message that is the application's own, or is already meant for a client. */
function translate({ code, reason = code, params = {}, text }: Cause): string | undefined {
  if (reason === 'check') return REDACTED.test(text) ? NOT_VALID : undefined;
  if (code === 'async_step') return 'could not be processed';
  if (code === 'missing' && REDACTED.test(text)) return REQUIRED;

  const replacement = REPLACEMENTS.find(([original]) => original.test(text));
  if (replacement) return text.replace(...replacement);

  if (!('expected' in params || CONVERTER_REASON.test(reason))) return undefined;
  if (REFUSAL.test(text)) return refusalMessage(reason, params, text);
  if (MISMATCH.test(text)) return MUST_BE + expectation(params);
  return reason === 'pattern' && text.startsWith('must match /') ? text : undefined;
}

function messageOf(cause: Cause): string {
  const message = translate(cause);
  if (message === undefined) return cause.text;
  return mayHaveLostPlus(cause.text, cause.params ?? {})
    ? `${message}; in a URL or a form, write + as %2B`
    : message;
}

/** The failure of each alternative of a union, or else the issue itself. */
function causesOf(cause: Cause): readonly Cause[] {
  // Where `redact` has replaced the message, the alternatives' own must stay hidden as well.
  const alternatives = !REDACTED.test(cause.text) && alternativesIn(cause.params);
  return alternatives ? alternatives.flatMap(causesOf) : [cause];
}

/** Says what to send, in the terms of the API. The application's own messages are returned as they are. */
export function clientMessage(cause: Cause): string {
  const messages = [...new Set(causesOf(cause).map(messageOf))];
  return messages.every((message) => message.startsWith(MUST_BE) && !message.includes(';'))
    ? MUST_BE + messages.map((message) => message.slice(MUST_BE.length)).join(', or ')
    : messages.join('; or ');
}
