// A bundler renames the variables of `res.json` and rewrites its conditions, but keeps its strings,
// properties and calls, in their order. A replacement that does anything more has more of those.

const COMMENTS = /\/\/.*|\/\*[^]*?\*\//g;
const KEYWORDS = /\b(?:if|return)\b|(?:\)|\belse)\s*\{|\barguments\[\d\]/g;
/** A string, a property, a call of a variable, or the start of an object, a list or an index. */
const TOKENS = /(['"`])(.*?)\1|\.([\w$]+)|[\w$]+(\()|([{[])/g;

const EXPRESS_5 =
  'app|get|json escape|get|json replacer|get|json spaces|(|' +
  'get|Content-Type|set|Content-Type|application/json|send';
const EXPRESS_4 =
  'length|number|' +
  '(|res.json(obj, status): Use res.status(status).json(obj) instead|statusCode|' +
  '(|res.json(status, obj): Use res.status(status).json(obj) instead|statusCode|' +
  EXPRESS_5;

const answers = new WeakMap<object, boolean>();

function outlineOf(method: object): string {
  const source = Function.prototype.toString.call(method);
  const body = source
    .slice(source.indexOf('{') + 1)
    .replace(COMMENTS, '')
    .replace(KEYWORDS, ' ');
  const tokens = [...body.matchAll(TOKENS)];
  return tokens.map(([, , text, name, call, bracket]) => text ?? name ?? call ?? bracket).join('|');
}

/** Whether the response inherits Express's own `json`, also if that was bundled or minified. */
export function inheritsStockJson(res: object): boolean {
  const json: unknown = Object.getPrototypeOf(res).json;
  if (typeof json !== 'function') return false;
  if (!answers.has(json)) answers.set(json, [EXPRESS_4, EXPRESS_5].includes(outlineOf(json)));
  return answers.get(json)!;
}
