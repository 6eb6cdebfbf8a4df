import type { Layer } from './layer';

const MOUNT = /^\^(.*)\\\/\?\(\?=\\\/\|\$\)$/s;
const PARAMETER = /\(\?:(\\[/.])?\((\(\?:\(\?!.*?\)\.\)\+\?|[^()]*)\)\)|\(\.\*\)/g;
const DEFAULT_PATTERN = /^(\[\^.*\]|\(.*\))\+\?$/;

/** The regular expression of each path in an array, which Express 4 joins with `|`. */
function alternativesOf({ source, flags }: RegExp): RegExp[] {
  const alternatives = [''];
  let depth = 0;
  // Express 4.18 also puts a group around them.
  const joined = /^\(\?:(\^.*\(\?=\\\/\|\$\))\)$/s.exec(source)?.[1] ?? source;
  for (const [token] of joined.matchAll(/\\.|\[(?:\\.|[^\]])*\]|./gs)) {
    if (token === '(') depth += 1;
    if (token === ')') depth -= 1;
    alternatives.push(...(token === '|' && !depth ? [''] : [alternatives.pop()! + token]));
  }
  // A back reference may name a group of another alternative.
  if (source.includes('\\k<')) return [new RegExp(source, flags)];
  return alternatives.map((alternative) => new RegExp(alternative, flags));
}

/**
 * Express 4 keeps a mount path only as the regular expression that it compiled. This turns that
 * back into the path, for the caller to check against the layer.
 */
export function mountsOf(layer: Layer, regexp: RegExp): { regexp: RegExp; path?: string }[] {
  const keys = (layer.keys ?? []).map(({ name }) => name);
  return alternativesOf(regexp).map((alternative) => ({
    regexp: alternative,
    path: MOUNT.exec(alternative.source)?.[1]
      ?.replace(PARAMETER, (_, prefix: string = '', pattern?: string) => {
        const key = keys.shift();
        if (pattern === undefined) return '*';
        return `${prefix}:${key}${DEFAULT_PATTERN.test(pattern) ? '' : `(${pattern})`}`;
      })
      .replace(/\\([/.])(?![^(]*\))/g, '$1'),
  }));
}
