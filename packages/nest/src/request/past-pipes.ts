import { createParamDecorator, type ExecutionContext, type PipeTransform } from '@nestjs/common';
import { PARAMTYPES_METADATA, ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import { SOURCE, type ArgumentSource, type RouteArgument } from './mapped-arguments';

// Nest runs every pipe on a custom parameter, with no way to opt out. So the mapped value is
// wrapped in a function, which other pipes leave alone, and the last pipe unwraps it.

const VALUE = Symbol('mapped value');

/** The parameters' types before any was hidden. Shared by the ESM and CommonJS copies. */
const DECLARED_TYPES = Symbol.for('remold.nest.declared-types');

function wrap(value: unknown): unknown {
  return Object.assign(() => undefined, { [VALUE]: value });
}

const unwrap: PipeTransform = {
  transform(wrapped: unknown): unknown {
    if (typeof wrapped === 'function' && VALUE in wrapped) return wrapped[VALUE];
    throw new TypeError(
      'A pipe replaced an argument of @MapBody, @MapQuery, @MapParam or @ActiveMapper. ' +
        "Have it return the value as it is when the metadata's type is 'custom'",
    );
  },
};

/** With `validateCustomDecorators`, a `ValidationPipe` would rebuild the value as its class. */
function hideDeclaredType(prototype: object, method: string | symbol, index: number): void {
  const types: unknown[] | undefined = Reflect.getOwnMetadata(
    PARAMTYPES_METADATA,
    prototype,
    method,
  );
  if (!types) return;
  if (!Reflect.hasOwnMetadata(DECLARED_TYPES, prototype, method))
    Reflect.defineMetadata(DECLARED_TYPES, types, prototype, method);
  const hidden = types.map((type, position) => (position === index ? Object : type));
  Reflect.defineMetadata(PARAMTYPES_METADATA, hidden, prototype, method);
}

/** The types of a handler's parameters as the compiler emitted them. */
export function declaredTypesOf(prototype: object | null, method: string): readonly unknown[] {
  if (!prototype) return [];
  return (
    Reflect.getOwnMetadata(DECLARED_TYPES, prototype, method) ??
    Reflect.getOwnMetadata(PARAMTYPES_METADATA, prototype, method) ??
    declaredTypesOf(Object.getPrototypeOf(prototype), method)
  );
}

/**
 * Nest reads arguments in the order of their entries. Mapped ones go first, as a pipe on a plain
 * `@Body()` beside them may change the body in place.
 */
function readFirst(controller: object, method: string | symbol, index: number): void {
  const all: Record<string, RouteArgument> = Reflect.getOwnMetadata(
    ROUTE_ARGS_METADATA,
    controller,
    method,
  );
  // Nest 11 keeps the entry of an overridden method beside the newest, and would run both.
  const entries = Object.entries(all).filter(
    ([, argument], position, { length }) => argument.index !== index || position === length - 1,
  );
  const mapped = entries.filter(([, { factory }]) => factory?.[SOURCE]);
  const ordered = Object.fromEntries([...mapped, ...entries]);
  Reflect.defineMetadata(ROUTE_ARGS_METADATA, ordered, controller, method);
}

/** A decorator that injects the awaited result of `read`, unchanged by the route's pipes. */
export function parameterPastPipes(
  source: ArgumentSource | undefined,
  read: (host: ExecutionContext) => unknown,
): ParameterDecorator {
  const factory = (_data: unknown, host: ExecutionContext): Promise<unknown> =>
    new Promise((resolve) => resolve(read(host))).then(wrap);
  const decorate = createParamDecorator(Object.assign(factory, { [SOURCE]: source }));

  return (prototype, method, index) => {
    if (method === undefined) {
      throw new TypeError(
        '@MapBody, @MapQuery, @MapParam and @ActiveMapper belong on a parameter of a handler, not of a constructor',
      );
    }
    decorate(undefined, unwrap)(prototype, method, index);
    hideDeclaredType(prototype, method, index);
    readFirst(prototype.constructor, method, index);
  };
}
