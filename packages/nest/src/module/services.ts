import {
  Inject,
  Injectable,
  type CallHandler,
  type ExecutionContext,
  type ForwardReference,
  type NestInterceptor,
  type Type,
} from '@nestjs/common';
import type { Observable } from 'rxjs';
import { carrierOf, settingsOf } from './settings';

type Token<Service = unknown> =
  string | symbol | ForwardReference | { readonly prototype: Service };

/** The option `inject`: a provider's token for each key of the context. */
export type Tokens = Readonly<Record<string, Token>>;

/** The tokens, if each class provides what the context `Needed` has under that key. */
type TokensFor<Injected, Needed> = {
  readonly [Key in keyof Injected]: Key extends keyof Needed ? Token<Needed[Key]> : unknown;
};

/** A token that is no class says nothing of its provider's type, so it satisfies any. */
type Services<Injected> = {
  [Key in keyof Injected]: Injected[Key] extends { readonly prototype: infer Service }
    ? Service
    : never;
};

/** The context that a mapper gets. `Injected` is `never` without the option. */
export type WithServices<Context, Injected> = [Injected] extends [never]
  ? Context
  : Context extends object
    ? Omit<Context, keyof Injected> & Services<Injected>
    : Services<Injected>;

/** What the option `context` must still provide. */
export type WithoutServices<Needed, Injected> = [Injected] extends [never]
  ? Needed
  : unknown extends Needed
    ? object | null | undefined
    : Omit<Needed, keyof Injected>;

export interface InjectOption<Injected, Needed> {
  /** Providers of the controller's module, which are added to the mapper's context under these keys. */
  readonly inject?: Injected & NoInfer<TokensFor<Injected, Needed>>;
}

type MakeContext = (host: ExecutionContext) => unknown;

interface Injection {
  /** Bind it to the route. Nest injects the providers into it, in their scopes, as for any enhancer. */
  readonly interceptor: Type<NestInterceptor>;
  readonly context: MakeContext;
}

function withServices(context: unknown, services: Record<string, unknown>): unknown {
  if (context == null) return { ...services };
  if (typeof context !== 'object') {
    throw new TypeError(
      `The option inject needs a context that is an object, not a ${typeof context}`,
    );
  }
  // Left as it is for the mapper to refuse.
  if ('then' in context && typeof context.then === 'function') return context;
  if (Object.getPrototypeOf(context) === Object.prototype) return { ...context, ...services };

  // A copy of an instance would lose its getters and private fields, and a guard that reads
  // `!viewer.isGuest` would pass.
  const copy = Object.create(Object.getPrototypeOf(context)) as object;
  for (const [key, value] of Object.entries({ ...context, ...services })) {
    Object.defineProperty(copy, key, { value, enumerable: true, configurable: true });
  }
  return new Proxy(copy, {
    get(_, key) {
      if (Object.hasOwn(services, key)) return services[key as string];
      const value: unknown = Reflect.get(context, key);
      const isMethod =
        typeof value === 'function' && key !== 'constructor' && !Object.hasOwn(context, key);
      return isMethod ? value.bind(context) : value;
    },
  });
}

function entriesOf(tokens: Tokens): [string, Token][] {
  if (typeof tokens !== 'object' || tokens === null || Array.isArray(tokens)) {
    throw new TypeError('The option inject accepts an object, as in { users: UsersService }');
  }
  const entries = Object.entries(tokens);
  const [key] = entries.find(([, token]) => token == null) ?? [];
  if (key === undefined) return entries;
  throw new TypeError(
    `inject.${key} is undefined. For an import cycle, write forwardRef(() => TheService)`,
  );
}

/** Adds providers to the context of the option, or else of the app. `place` names the decorated code. */
export function injectionOf(
  tokens: Tokens,
  own: MakeContext | undefined,
  place: string,
): Injection {
  const entries = entriesOf(tokens);
  const servicesByCall = new WeakMap<object, Record<string, unknown>>();

  @Injectable()
  class Injector implements NestInterceptor {
    // Not a private field, since Nest copies a request-scoped instance with `Object.assign`.
    readonly services: Record<string, unknown>;

    constructor(...providers: unknown[]) {
      this.services = Object.fromEntries(entries.map(([key], index) => [key, providers[index]]));
    }

    intercept(host: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
      // Interceptors share the host. Parameter decorators and subscriptions share only the carrier.
      servicesByCall.set(host, this.services).set(carrierOf(host), this.services);
      return next.handle();
    }
  }
  Reflect.defineMetadata(
    'design:paramtypes',
    entries.map(() => Object),
    Injector,
  );
  entries.forEach(([, token], index) => Inject(token as string)(Injector, undefined, index));
  // Nest's error reads "Nest can't resolve dependencies of the <name>".
  Object.defineProperty(Injector, 'name', { value: `inject option of ${place}` });

  const context: MakeContext = (host) => {
    const services = servicesByCall.get(host) ?? servicesByCall.get(carrierOf(host));
    if (services) return withServices((own ?? settingsOf(host).context)?.(host), services);
    throw new TypeError(
      `The option inject of ${place} needs Nest's interceptors. For a field resolver, set fieldResolverEnhancers: ['interceptors']`,
    );
  };
  return { interceptor: Injector, context };
}

/** Names a decorated class or method. */
export function placeOf(target: object, key?: string | symbol): string {
  const { name } = typeof target === 'function' ? target : target.constructor;
  return key === undefined ? name : `${name}.${String(key)}`;
}
