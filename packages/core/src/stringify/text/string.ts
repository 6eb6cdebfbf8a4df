/** Any character but a control character, a quote, a backslash or a surrogate. */
const NEEDS_NO_ESCAPE = /^[ !#-[\]-\ud7ff\ue000-\uffff]*$/;

/**
 * A string's JSON without the quotes. The regex is a fast path, as most strings need no escaping.
 * Matching the whole string is faster than searching it for a character to escape.
 */
export function escaped(text: string): string {
  return NEEDS_NO_ESCAPE.test(text) ? text : JSON.stringify(text).slice(1, -1);
}
