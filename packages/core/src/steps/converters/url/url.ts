import { classOf } from '../../../errors/format';
import type { UrlOptions } from '../../../plan/converters';
import type { Run } from '../../../plan/run';
import type { Converter, Takes } from '../../../types/step';
import { defineConverter } from '../convert/convert';
import { instanceText } from '../convert/instance-text';
import { refuseInput } from '../convert/refusal';
import { protocolOf } from './protocol-of';

export interface UrlConverter extends Converter<string>, Takes<string | { readonly href: string }> {
  /** Returns a copy with these options merged into the current ones. */
  readonly with: (options: UrlOptions) => UrlConverter;
}

const RUNS_CODE = ['javascript', 'data', 'vbscript'];

function normalize({ protocols }: UrlOptions): UrlOptions {
  if (protocols === undefined) return {};
  const isName = (name: unknown): boolean =>
    typeof name === 'string' && /^[a-z][a-z\d+.-]+:?$/i.test(name);
  if (!Array.isArray(protocols) || !protocols.length || !protocols.every(isName)) {
    throw new TypeError("url: protocols must be a list of names, such as ['https']");
  }
  return { protocols: protocols.map((name: string) => name.toLowerCase().replace(':', '')) };
}

function hrefOf(value: unknown): string | undefined {
  return 'href' in classOf(value).prototype ? instanceText(value) : undefined;
}

function createUrl(options: UrlOptions): UrlConverter {
  const { protocols } = options;
  const hint = protocols
    ? `the protocol must be ${protocols.join(' or ')}`
    : 'its protocol can run code; to allow it, use .with({ protocols })';
  const params = Object.freeze({
    expected: 'url',
    ...(protocols && { protocols: Object.freeze([...protocols]) }),
  });

  const convert: Run<string> = (value, state) => {
    const text = typeof value === 'string' ? value : hrefOf(value);
    if (text === undefined) return refuseInput(state, 'invalid_type', value, 'a URL');
    const protocol = protocolOf(text);
    if (!protocol) return refuseInput(state, 'invalid_value', value, 'a URL');
    const isAllowed = protocols ? protocols.includes(protocol) : !RUNS_CODE.includes(protocol);
    return isAllowed
      ? text
      : refuseInput(state, 'invalid_value', value, 'a URL', hint, 'format', params);
  };

  return Object.assign(defineConverter({ name: 'url', options, blankIsNull: true }, convert), {
    with: (more: UrlOptions) => createUrl(normalize({ ...options, ...more })),
  });
}

/**
 * Accepts an absolute URL and returns it unchanged. Rejects `javascript:`, `data:` and `vbscript:`.
 *
 * @example
 * url.with({ protocols: ['https'] })('https://example.com/a?b=1');
 */
export const url: UrlConverter = /* @__PURE__ */ createUrl({});
