import { ts } from 'ts-morph';
import type { PipeOptions } from '../model';
import type { Codebase } from './codebase';
import { nameIn, valueOf } from './names';
import { descendants, keyOf, placeOf, returnedBy, type Place } from './syntax';

/** A pipe that the app binds. */
export type Pipe = Place &
  (
    | {
        readonly kind: 'validation';
        readonly options: PipeOptions;
        /** The options that shape its error response. */
        readonly errorOptions: readonly string[];
      }
    // Flags can state the options of an unreadable pipe, but not of an unsupported one.
    | { readonly kind: 'unreadable' | 'unsupported'; readonly reason: string }
  );

/** Keys, with `undefined` for a method. */
type Entries = Map<string, ts.Node | undefined>;

const ERROR_OPTIONS = new Set([
  'exceptionFactory',
  'errorHttpStatusCode',
  'disableErrorMessages',
  'errorFormat',
]);
/** These change no verdict and no value. */
const HARMLESS = new Set([
  'stopAtFirstError',
  'validationError',
  'dismissDefaultMessages',
  'enableDebugMessages',
  'validateCustomDecorators',
  'forbidUnknownValues',
  'maxErrorMessagesLength',
  'transformOptions.enableCircularCheck',
]);
const KEPT = new Map<string, keyof PipeOptions>([
  ['transform', 'transform'],
  ['whitelist', 'whitelist'],
  ['forbidNonWhitelisted', 'forbidNonWhitelisted'],
  ['transformOptions.enableImplicitConversion', 'implicitConversion'],
]);

export const DEFAULT_OPTIONS: PipeOptions = {
  transform: false,
  whitelist: false,
  forbidNonWhitelisted: false,
  implicitConversion: false,
};

/** Also looks into a call without arguments, such as `createPipe()`. */
function resultOf(written: ts.Expression, codebase: Codebase): ts.Node {
  const node = valueOf(written, codebase);
  if (!ts.isCallExpression(node) || node.arguments.length) return node;
  const callee = valueOf(node.expression, codebase);
  const returned = ts.isFunctionLike(callee) && 'body' in callee && returnedBy(callee);
  return returned ? valueOf(returned, codebase) : node;
}

export function readEntries(node: ts.Node | undefined, codebase: Codebase): Entries | undefined {
  if (!node || !ts.isObjectLiteralExpression(node)) return undefined;
  const entries: Entries = new Map();
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      const spread = readEntries(resultOf(property.expression, codebase), codebase);
      if (!spread) return undefined;
      for (const [key, value] of spread) entries.set(key, value);
      continue;
    }
    const key = keyOf(property.name);
    if (key === undefined) return undefined;
    const short = ts.isShorthandPropertyAssignment(property) ? property.name : undefined;
    const value = ts.isPropertyAssignment(property) ? property.initializer : short;
    entries.set(key, value && valueOf(value, codebase));
  }
  return entries;
}

function withOptions(place: Place, given: ts.Expression | undefined, codebase: Codebase): Pipe {
  const unreadable = (what: string): Pipe => ({
    ...place,
    kind: 'unreadable',
    reason: `has no constant value for ${what}`,
  });
  const entries: Entries | undefined = given
    ? readEntries(resultOf(given, codebase), codebase)
    : new Map();
  if (!entries) return unreadable('its options');
  if (entries.has('transformOptions')) {
    const nested = readEntries(entries.get('transformOptions'), codebase);
    if (!nested) return unreadable('transformOptions');
    entries.delete('transformOptions');
    for (const [key, value] of nested) entries.set(`transformOptions.${key}`, value);
  }

  const options = { ...DEFAULT_OPTIONS };
  const errorOptions: string[] = [];
  let unknown: string | undefined;
  for (const [key, value] of entries) {
    const text = value?.getText();
    const kept = KEPT.get(key);
    const isDefault = text === String(key === 'transformOptions.exposeUnsetFields');
    if (isDefault || text === 'undefined' || HARMLESS.has(key)) continue;
    if (ERROR_OPTIONS.has(key)) errorOptions.push(key);
    else if (!kept) return { ...place, kind: 'unsupported', reason: `sets ${key}` };
    else if (text === 'true') options[kept] = true;
    else unknown = key;
  }
  return unknown ? unreadable(unknown) : { ...place, kind: 'validation', options, errorOptions };
}

function fromClass(
  place: Place,
  type: ts.Node,
  given: ts.Expression | undefined,
  codebase: Codebase,
): Pipe {
  if (nameIn('@nestjs/common', type, codebase) === 'ValidationPipe') {
    return withOptions(place, given, codebase);
  }
  const foreign: Pipe = { ...place, kind: 'unsupported', reason: 'is not a ValidationPipe' };
  if (!ts.isClassDeclaration(type)) {
    const isClassName = ts.isIdentifier(type) && /^[A-Z]/.test(type.text);
    return isClassName ? foreign : { ...place, kind: 'unreadable', reason: 'cannot be read' };
  }
  const base = type.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  if (!base?.types[0]) return foreign;
  const own = type.members.find((member) => member.name);
  if (own) return { ...place, kind: 'unsupported', reason: `defines ${own.name!.getText()}` };
  const constructor = type.members.find(ts.isConstructorDeclaration);
  if (constructor && constructor.body?.statements.length !== 1) {
    return { ...place, kind: 'unreadable', reason: 'computes its options' };
  }
  const call = constructor && descendants(constructor.body!, ts.isCallExpression)[0];
  const passed = constructor ? call?.arguments[0] : given;
  return fromClass(place, valueOf(base.types[0].expression, codebase), passed, codebase);
}

/** Reads a pipe class or instance. `at` is where the app binds it. */
export function readPipe(written: ts.Node, at: ts.Node, codebase: Codebase): Pipe {
  const node = ts.isExpression(written) ? resultOf(written, codebase) : written;
  return ts.isNewExpression(node)
    ? fromClass(placeOf(at), valueOf(node.expression, codebase), node.arguments?.[0], codebase)
    : fromClass(placeOf(at), node, undefined, codebase);
}
