import type {
  DynamicModule,
  FactoryProvider,
  ModuleMetadata,
  OnModuleInit,
  Provider,
} from '@nestjs/common';
import { ApplicationConfig, HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import type { RegisteredContext } from '@remold/core';
import type { WithContext } from '@remold/core/adapter';
import { checkChoice, checkVary, JSON_WRITERS } from '@remold/http';
import { checkRoutes } from '../sealed/check-routes';
import { graphqlPaths } from '../sealed/graphql-paths';
import { routesOf } from '../sealed/routes';
import { sealServer } from '../sealed/seal-server';
import { documentSchemaArguments } from '../swagger/document-controller';
import { AppInterceptor } from './app-interceptor';
import { attachAppSettings, type RemoldSettings } from './settings';

/** `context` is required if `Register` declares its type, since routes then rely on it. */
type Settings = undefined extends RegisteredContext ? RemoldSettings : WithContext<RemoldSettings>;
type RootArguments = undefined extends RegisteredContext
  ? [settings?: Settings]
  : [settings: Settings];

export interface RemoldAsyncSettings<Injected extends unknown[] = never[]> {
  readonly imports?: ModuleMetadata['imports'];
  readonly inject?: FactoryProvider['inject'];
  readonly useFactory: (...injected: Injected) => Settings | Promise<Settings>;
}

const SETTINGS = Symbol('RemoldSettings');

/** A testing module gets its server only after its providers are made, and a microservice never. */
function whenServerExists(host: HttpAdapterHost, use: () => void): void {
  if (host.httpAdapter) return use();
  if (host.init$) return void host.init$.subscribe(() => host.httpAdapter && use());
  // Nest has no `init$` before 11.1.4, and every later hook runs after the routes are registered.
  Object.defineProperty(host, 'httpAdapter', {
    configurable: true,
    get: () => undefined,
    set(adapter: HttpAdapterHost['httpAdapter']) {
      Reflect.deleteProperty(host, 'httpAdapter');
      host.httpAdapter = adapter;
      whenServerExists(host, use);
    },
  });
}

function install(
  settings: RemoldSettings,
  config: ApplicationConfig,
  adapterHost: HttpAdapterHost,
  modules: ModulesContainer,
): Partial<OnModuleInit> {
  if (config.getGlobalInterceptors().some((each) => each instanceof AppInterceptor)) {
    throw new Error('RemoldModule is imported twice. Import it once, in the root module');
  }
  checkVary(settings.vary);
  checkChoice('jsonWriter', settings.jsonWriter, JSON_WRITERS);
  checkChoice('swaggerTypes', settings.swaggerTypes, ['mapper', 'declared']);
  attachAppSettings(modules, settings);
  documentSchemaArguments(modules);
  // Nest adds the `APP_INTERCEPTOR` providers later, so this one is outside them all.
  config.addGlobalInterceptor(new AppInterceptor(settings));
  if (!settings.sealed) return {};

  let exemptPaths: readonly string[] = [];
  whenServerExists(adapterHost, () =>
    sealServer(adapterHost.httpAdapter, (path) => exemptPaths.includes(path)),
  );
  return {
    onModuleInit() {
      exemptPaths = graphqlPaths(modules, config.getGlobalPrefix());
      const routes = routesOf(modules, config);
      checkRoutes(routes.filter(({ controller }) => !settings.except?.includes(controller)));
    },
  };
}

function moduleWith(settings: Provider, imports: ModuleMetadata['imports'] = []): DynamicModule {
  const inject = [SETTINGS, ApplicationConfig, HttpAdapterHost, ModulesContainer];
  const installation = { provide: Symbol('RemoldInstallation'), useFactory: install, inject };
  return { module: RemoldModule, imports, providers: [settings, installation] };
}

/**
 * Settings for a whole application: a default context, messages and the sealed mode. It is optional.
 *
 * @example
 * const imports = [RemoldModule.forRoot({ sealed: true, context: (host) => viewerOf(host) })];
 */
export class RemoldModule {
  static forRoot(...settings: RootArguments): DynamicModule;
  static forRoot(settings: RemoldSettings = {}): DynamicModule {
    return moduleWith({ provide: SETTINGS, useValue: settings });
  }

  /** Builds the settings from other providers, such as a `ConfigService`. */
  static forRootAsync<Injected extends unknown[]>(
    options: RemoldAsyncSettings<Injected>,
  ): DynamicModule {
    const { imports, inject, useFactory } = options;
    return moduleWith({ provide: SETTINGS, inject, useFactory } as FactoryProvider, imports);
  }
}
