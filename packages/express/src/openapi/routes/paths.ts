import { mountsOf } from './express-4-mounts';
import { matchOf, urlInside, type Layer } from './layer';
import { parametersOf, parseExpress4, parseExpress5, sampleUrl, type Template } from './template';
import type { Node } from './tree';

/** One of the paths of a route or a mount. */
export interface Path {
  /** For messages and the list of unmapped routes. */
  readonly label: string;
  /** Relative to the router. There are none if the path cannot be known. */
  readonly templates: readonly Template[];
}

/** What the layer still knows about one path. */
interface Trace {
  /** The string or regular expression, as the app wrote it. */
  readonly written?: unknown;
  /** Paths that it may have been. */
  readonly guesses?: readonly unknown[];
  readonly accepts?: (url: string) => unknown;
}

const listOf = (paths: unknown): unknown[] => [paths].flat(Infinity);

function tracesOf({ layer, mountpath }: Node): Trace[] {
  const written = layer.route?.path ?? (layer.slash ? '/' : layer.rawPath);
  if (written !== undefined) {
    return listOf(written).map((path) => ({
      written: path,
      accepts: path instanceof RegExp ? (url) => url.search(path) >= 0 : undefined,
    }));
  }
  if (layer.regexp) {
    return mountsOf(layer, layer.regexp).map(({ regexp, path }) => ({
      guesses: [path],
      accepts: (url) => url.search(regexp) >= 0,
    }));
  }
  const guesses = listOf(mountpath);
  return layer.matchers?.map((accepts) => ({ guesses, accepts })) ?? [{ guesses }];
}

function matchesWhole(layer: Layer, template: Template): boolean {
  const url = sampleUrl(template);
  return urlInside(layer, url) === (layer.route ? url : '/');
}

/** The template as the layer accepts it, with no trailing slash unless the route needs one. */
function fitted(layer: Layer, parsed: Template): Template[] {
  // As in `app.get('*')`.
  const template = typeof parsed.find(Boolean) === 'object' ? ['/', ...parsed] : parsed;
  const trimmed = template.slice(0, template.findLastIndex((part) => part !== '/') + 1);
  const choices = layer.route ? [trimmed, template] : [trimmed];
  return choices.filter((choice) => matchesWhole(layer, choice)).slice(0, 1);
}

/** Whether the layer reads exactly the template's parameters, so that `/api` is not `/:tenant`. */
function readsParameters(layer: Layer, template: Template): boolean {
  const { params = {} } = matchOf(layer, sampleUrl(template)) ?? {};
  const parameters = parametersOf(template);
  return (
    Object.values(params).filter((value) => value !== undefined).length === parameters.length &&
    parameters.every(({ key, sample }) => String(params[key]).replace(/^\//, '') === sample)
  );
}

/** A regular expression may limit a parameter in a way that the path for it does not say. */
const COMMON_VALUES = ['77777', 'xxxxx', '77777777-7777-4777-a777-777777777777'];

const withCommonValues = (template: Template): Template[] => [
  template,
  ...COMMON_VALUES.map((sample) =>
    template.map((part) => (typeof part === 'string' ? part : { ...part, sample })),
  ),
];

/** The forms of a guessed or supplied path that the layer confirms. */
function confirmed(layer: Layer, { accepts = () => true }: Trace, path: unknown): Template[] {
  if (typeof path !== 'string') return [];
  const confirm = (parsed: Template): Template[] =>
    withCommonValues(parsed)
      .flatMap((template) => fitted(layer, template))
      .filter((template) => accepts(sampleUrl(template)) && readsParameters(layer, template))
      .slice(0, 1);
  const templates = parseExpress5(path).flatMap(confirm);
  return templates.length ? templates : parseExpress4(path).flatMap(confirm);
}

function pathOf(layer: Layer, trace: Trace, supplied: readonly string[]): Path {
  const { written, guesses = [] } = trace;
  if (typeof written === 'string') {
    const parsed = (layer.regexp ? parseExpress4 : parseExpress5)(written);
    const templates = parsed.map((template) => fitted(layer, template));
    if (parsed.length && templates.every(({ length }) => length)) {
      return { label: written, templates: templates.flat() };
    }
  }
  for (const candidates of [guesses, supplied]) {
    const paths = candidates.filter((path) => confirmed(layer, trace, path).length);
    const templates = paths.flatMap((path) => confirmed(layer, trace, path));
    if (paths.length) return { label: String(written ?? paths[0]), templates };
  }
  return { label: String(written ?? '/(unknown)'), templates: [] };
}

/** The paths of a route or a mount. Each template has been matched against the layer. */
export const pathsOf = (node: Node, supplied: readonly string[]): Path[] =>
  tracesOf(node).map((trace) => pathOf(node.layer, trace, supplied));
