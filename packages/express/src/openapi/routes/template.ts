export interface Parameter {
  /** The key in `req.params`. */
  readonly key: string;
  /** A value that the parameter accepts. */
  readonly sample: string;
}

/** A path with no optional parts. */
export type Template = readonly (string | Parameter)[];

/** Unlike any fixed segment, so that it matches only parameters. */
const ANY_VALUE = 'x~7';

export const parametersOf = (template: Template): Parameter[] =>
  template.filter((part) => typeof part !== 'string');

export const print = (template: Template, write: (parameter: Parameter) => string): string =>
  template.map((part) => (typeof part === 'string' ? part : write(part))).join('');

export const sampleUrl = (template: Template): string =>
  print(template, ({ sample }) => sample) || '/';

const followedBy = (heads: readonly Template[], tails: readonly Template[]): Template[] =>
  heads.flatMap((head) => tails.map((tail) => [...head, ...tail]));

const TOKEN_5 = /\\([^{}])|[:*](?:"([^"{}/]+)"|([$\p{ID_Continue}]+))|(.)/gsu;

/** Expands a path in the syntax of Express 5. It returns nothing for one that is not. */
export function parseExpress5(path: string): Template[] {
  const groups: Template[][] = [[[]]];
  for (const [, escaped, quoted, name = quoted, char = ''] of path.matchAll(TOKEN_5)) {
    if (char === '{') {
      groups.push([[]]);
      continue;
    }
    if (/[\\:*()[\]?+!]/.test(char) || (char === '}' && groups.length === 1)) return [];
    const part = name ? { key: name, sample: ANY_VALUE } : (escaped ?? char);
    const tails = char === '}' ? [[], ...groups.pop()!] : [[part]];
    groups.push(followedBy(groups.pop()!, tails));
  }
  return groups.length === 1 ? groups[0]! : [];
}

const TOKEN_4 = /\\([^\w{}])|([/.]?):(\w+)(?:\((.*?)\))?(\*)?(\?)?|(.)/gs;

/** Expands a path in the syntax of Express 4. It returns nothing for a pattern such as `/ab+c`. */
export function parseExpress4(path: string): Template[] {
  let templates: Template[] = [[]];
  let unnamed = 0;
  for (const token of path.matchAll(TOKEN_4)) {
    const [, escaped, prefix = '', key, pattern, star, optional, char = ''] = token;
    if (/[\\()[\]{}?+|^$]/.test(char)) return [];
    let tail: Template = [escaped ?? char];
    if (key) tail = [prefix, { key, sample: pattern ? sampleOf(pattern) : ANY_VALUE }];
    if (char === '*') tail = [{ key: String(unnamed), sample: ANY_VALUE }];
    if (char === '*' || star) unnamed += 1;
    templates = followedBy(templates, optional ? [[], tail] : [tail]);
  }
  return templates;
}

const ATOM = /(\[(?:\\.|[^\]])*\]|\\.|[^*])(?:\{(\d+)[^}]*\}|([+*])|\?)?\??/gs;
const CHARACTERS = [...'7xX0123456789abcdefghijklmnopqrstuvwyzABCDEFGHIJKLMNOPQRSTUVWYZ-_.~@:,'];

/** Text for a simple pattern such as `\d+` or `en|de`. The caller checks it against the route. */
function sampleOf(pattern: string): string {
  if (pattern === '*') return ANY_VALUE;
  const [first = ''] = pattern.split('|');
  return first.replace(ATOM, (_, atom: string, least?: string, repeats?: string) => {
    const isClass = /^(\[|\\\w|\.)/.test(atom);
    const char = isClass ? CHARACTERS.find((each) => new RegExp(atom).test(each)) : atom.at(-1);
    return (char ?? '').repeat(repeats ? 5 : Number(least ?? 1) || 1);
  });
}
