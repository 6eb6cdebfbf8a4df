// The one place that infers from the text of a user's function, for programs that do not declare
// `needs` or `reads`. It works on tokens, so that the escapes, renamed variables and lowered syntax
// of a compiler or minifier do not change the answer. In any doubt, the function may read anything.

type AnyFunction = (...parameters: never) => unknown;

const NAME = /^[$_\p{ID_Start}][$\p{ID_Continue}]*$/u;
const TOKEN =
  /[^\S\n]+|\/\/.*|\/\*[^]*?\*\/|(["'])(?:\\[^]|(?!\1)[^\\])*\1|[$\p{ID_Continue}]+|\.\.\.|\?\.(?!\d)|=>|[=!]==?|\+\+|--|[^]/uy;
const REGULAR_EXPRESSION = /\/(?:\\.|\[(?:\\.|[^\\\]\n])*\]|[^\\/[\n])+\/\w*/y;
const TEMPLATE_TEXT = /[`}](?:\\[^]|\$(?!\{)|[^\\`$])*(?:`|\$\{)/y;
const BEFORE_OPERAND =
  /^(?:await|case|delete|do|else|in|instanceof|new|return|throw|typeof|void|yield)$/;

const opens = (token: string): boolean => /^[([{]$|^[`}][^]*\$\{$/.test(token);
const closes = (token: string): boolean => /^[)\]]$|^\}/.test(token);
const isMember = (tokens: readonly string[], index: number): boolean =>
  tokens[index - 1] === '.' || tokens[index - 1] === '?.';

/** esbuild escapes every character outside ASCII, in names too. */
function unescapeNames(text: string): string {
  return text.replace(/\\(?:u\{(\w+)\}|u(\w{4})|x(\w\w)|[^])/g, (escape, long, short, byte) => {
    const code = parseInt(String(long ?? short ?? byte), 16);
    const character = code <= 0x10ffff ? String.fromCodePoint(code) : '';
    return /[$\p{ID_Continue}]/u.test(character) ? character : escape;
  });
}

/** Splits code into tokens, without blanks and comments. Returns `undefined` if that needs a parser. */
function tokenize(text: string): string[] | undefined {
  const tokens: string[] = [];
  const open: number[] = [];
  let lastOpened = 0;

  const patternAt = (index: number): RegExp | undefined => {
    if (text[index] === '`' || (text[index] === '}' && tokens[open.at(-1)!] !== '{'))
      return TEMPLATE_TEXT;
    if (!/^\/[^/*]/.test(text.slice(index, index + 2))) return TOKEN;
    // A slash divides after a value, and starts a regular expression elsewhere.
    const place = tokens.findLastIndex((token) => token !== '\n');
    const last = tokens[place] ?? '';
    if (last === '}' || last === 'of') return undefined;
    const followsValue =
      last === ')'
        ? !/^(?:if|for|while|with)$/.test(tokens[lastOpened - 1] ?? '') ||
          isMember(tokens, lastOpened - 1)
        : /[$\p{ID_Continue}\]'"`]$|^\.$|^\/.|^\+\+|^--/u.test(last) &&
          (!BEFORE_OPERAND.test(last) || isMember(tokens, place));
    return followsValue ? TOKEN : REGULAR_EXPRESSION;
  };

  for (let index = 0; index < text.length;) {
    const pattern = patternAt(index);
    if (pattern) pattern.lastIndex = index;
    const token = pattern?.exec(text)?.[0];
    if (!token) return undefined;
    index += token.length;
    // A line break matters only where it may end a statement.
    const isBlank = /^\s|^\/[/*]/.test(token);
    if (isBlank && !(/[\n\r\u2028\u2029]/.test(token) && tokens[open.at(-1)!] === '{')) continue;
    if (closes(token)) lastOpened = open.pop() ?? 0;
    if (opens(token)) open.push(tokens.length);
    tokens.push(isBlank ? '\n' : token);
  }
  return open.length ? undefined : tokens;
}

/** The index of the first token from `start` on, outside any brackets, that `ends` or closes an outer bracket. */
function endOf(tokens: readonly string[], start: number, ends?: RegExp): number {
  let depth = 0;
  for (let index = start; index < tokens.length; index++) {
    const token = tokens[index]!;
    if (!depth && (closes(token) || ends?.test(token))) return index;
    depth += Number(opens(token)) - Number(closes(token));
  }
  return tokens.length;
}

function splitAtCommas(tokens: readonly string[]): string[][] {
  const parts: string[][] = [];
  for (let start = 0; start < tokens.length;) {
    const end = endOf(tokens, start, /^,$/);
    parts.push(tokens.slice(start, end).filter((token) => token !== '\n'));
    start = end + 1;
  }
  return parts.filter(({ length }) => length);
}

interface Head {
  readonly parameters: readonly string[][];
  readonly isArrow: boolean;
  /** The index of the first token of the body. */
  readonly body: number;
}

/** The head of a function whose parameters start at `index`. */
function headAt(tokens: readonly string[], index: number): Head {
  const end = tokens[index] === '(' ? endOf(tokens, index + 1) : index;
  const parameters = splitAtCommas(end > index ? tokens.slice(index + 1, end) : [tokens[index]!]);
  const isArrow = tokens[end + 1] === '=>';
  return { parameters, isArrow, body: end + (isArrow ? 2 : 1) };
}

/** If an inner function that declares its own `name` starts at `index`, the index of its last token. */
function endOfShadow(tokens: readonly string[], index: number, name: string): number | undefined {
  const token = tokens[index];
  const isKeyword = token === 'function';
  if (!isKeyword && token !== '(' && token !== name) return undefined;
  const start = isKeyword ? endOf(tokens, index, /^\($/) : index;
  if (isKeyword && (start > index + 3 || tokens[start] !== '(')) return undefined;
  const { parameters, isArrow, body } = headAt(tokens, start);
  if (isKeyword ? tokens[body] !== '{' : !isArrow) return undefined;
  const declares =
    name === 'arguments'
      ? isKeyword
      : parameters.some(([first, second]) => (first === '...' ? second : first) === name);
  if (!declares) return undefined;
  return tokens[body] === '{' ? endOf(tokens, body + 1) : endOf(tokens, body, /^[,;:\n]$/) - 1;
}

/** The places, from `start` on, that may refer to the variable `name`. */
function usesOf(tokens: readonly string[], start: number, name: string): number[] {
  const places: number[] = [];
  for (let index = start; index < tokens.length; index++) {
    if (isMember(tokens, index)) continue;
    const end = endOfShadow(tokens, index, name);
    const isKey = tokens[index + 1] === ':' && /^[{,]$/.test(tokens[index - 1]!);
    if (end !== undefined) index = end;
    else if (tokens[index] === name && !isKey) places.push(index);
  }
  return places;
}

interface Code extends Head {
  readonly tokens: readonly string[];
  /** The index of the first token of the first parameter. */
  readonly first: number;
}

/** Returns `undefined` if the function can reach an argument without naming it, or hides its code. */
function codeOf(call: AnyFunction): Code | undefined {
  const text = Function.prototype.toString.call(call);
  if (/\[(?:native code|bytecode)\]/.test(text)) return undefined;
  const tokens = tokenize(unescapeNames(text));
  if (!tokens) return undefined;
  const opening = endOf(tokens, 0, /^(?:\(|=>)$/);
  const isBare = tokens[opening] === '=>';
  const head = headAt(tokens, isBare ? opening - 1 : opening);
  const [parameter = []] = head.parameters;
  const isOpaque =
    opening === tokens.length ||
    usesOf(tokens, opening, 'eval').length > 0 ||
    (!head.isArrow && usesOf(tokens, opening, 'arguments').length > 0) ||
    // Compilers lower a rest parameter and a default value to `arguments`.
    parameter[0] === '...' ||
    endOf(parameter, 0, /^=$/) < parameter.length;
  return isOpaque ? undefined : { ...head, tokens, first: opening + (isBare ? -1 : 1) };
}

function keyIn(token = ''): string | undefined {
  return NAME.test(token) ? token : /^(["'])([^\\]*)\1$/.exec(token)?.[2];
}

/** The keys that the use of a variable at `index` reads. `undefined` stands for any. */
function keysAt(tokens: readonly string[], index: number): (string | undefined)[] {
  const [next = '', second, third] = tokens
    .slice(index + 1, index + 6)
    .filter((token) => token !== '\n');
  if (next === '.' || next === '?.') return [NAME.test(second!) ? second : undefined];
  if (next === '[') return [third === ']' && !NAME.test(second!) ? keyIn(second) : undefined];
  // `item?.price` is lowered to comparisons of `item` with `null` and `void 0`.
  const around = (from: number, to: number): string =>
    tokens.slice(index + from, index + to).join(' ');
  const isCompared =
    /^[=!]==? (?:null|void 0) [?|&)]/.test(around(1, 5)) ||
    (/(?:null|void 0) [=!]==?$/.test(around(-3, 0)) && /^[?|&)]$/.test(next));
  return isCompared ? [] : [undefined];
}

/**
 * The keys of its first argument that a function can read, or `undefined` if its text does not prove
 * them. Running the function to find out would run it twice for one value.
 */
export function keysSeenBy(compute: AnyFunction): string[] | undefined {
  const code = codeOf(compute);
  if (!code) return undefined;
  const { tokens, first, parameters } = code;
  const name = parameters[0]?.[0];
  if (name === undefined) return [];
  if (name === '[') return undefined;
  const keys =
    name === '{'
      ? splitAtCommas(tokens.slice(first + 1, endOf(tokens, first + 1))).map(([key]) => keyIn(key))
      : usesOf(tokens, first + 1, name).flatMap((index) => keysAt(tokens, index));
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

/** Whether the text of a function proves that it cannot reach an argument after the first `count`. */
export function takesAtMost(call: AnyFunction, count: 0 | 1): boolean {
  const code = codeOf(call);
  return !!code && code.parameters.length <= count;
}

/**
 * The keys that a function reads of its second argument, if its text proves that it never tests for
 * that argument first. Otherwise none.
 */
export function keysAssumedOfSecond(call: AnyFunction): string[] {
  const code = codeOf(call);
  const parameter = code?.parameters[1];
  if (!code || !parameter || endOf(parameter, 0, /^=$/) < parameter.length) return [];
  const { tokens, body } = code;
  const keys =
    parameter[0] === '{'
      ? splitAtCommas(parameter.slice(1, -1)).map(([key]) => keyIn(key))
      : usesOf(tokens, body, parameter[0]!).map((index) => {
          const [next, key] = tokens.slice(index + 1, index + 4).filter((token) => token !== '\n');
          return next === '.' ? key : undefined;
        });
  return keys.every((key) => key !== undefined) ? keys : [];
}
