/** Browsers drop or rewrite these, so text that has one may not lead where it seems to. */
const MISLEADING = /[\s\p{Cc}\p{Cf}\\<>"]/u;
/** A protocol of one letter is a Windows drive. */
const START = /^([a-z][a-z\d+.-]+):(?=.)(\/\/[^/?#]*)?/i;
const HOST_AND_PORT = /^(?:localhost|[^.:]*\.[^:]*):\d+(?:[/?#]|$)/i;
/** ASCII labels that start with a letter, which every URL parser accepts. */
const PLAIN_HOST = /^\/\/(?:(?!xn--)[a-z][a-z\d-]*\.)+[a-z]+$/;
const NEEDS_HOST = ['https', 'http', 'wss', 'ws', 'ftp'];
/** Encoding an international host name takes quadratic time. */
const MAX_AUTHORITY = 4096;

function isAuthority(protocol: string, authority: string): boolean {
  if (authority.length > MAX_AUTHORITY) return false;
  if (PLAIN_HOST.test(authority)) return true;
  // Parsers disagree on where the host starts after a bracket in the user's name.
  const bracket = authority.indexOf('[');
  if (bracket >= 0 && authority.includes('@', bracket)) return false;
  try {
    new URL(`${protocol}:${authority}`);
    return true;
  } catch {
    return false;
  }
}

/** The protocol of an absolute URL in lower case, or `undefined` for any other text. */
export function protocolOf(text: string): string | undefined {
  const [, name, authority] = START.exec(text) ?? [];
  if (!name || MISLEADING.test(text)) return undefined;
  const protocol = name.toLowerCase();
  const isValid = authority
    ? isAuthority(protocol, authority)
    : !NEEDS_HOST.includes(protocol) && !HOST_AND_PORT.test(text);
  return isValid ? protocol : undefined;
}
