import { Catch, Inject, UseFilters, type ExceptionFilter, type Type } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { appSettingsOf, type RemoldSettings } from '../module/settings';

/** The modules of the application that last instantiated a controller. */
const applications = new WeakMap<Type, ModulesContainer>();
const lists = new WeakMap<ModulesContainer, readonly Type[]>();

class NeverThrown {}

export function controllersIn(modules: ModulesContainer): readonly Type[] {
  const controllers =
    lists.get(modules) ??
    [...modules.values()].flatMap((module) =>
      [...module.controllers.values()].map(({ metatype }) => metatype as Type),
    );
  lists.set(modules, controllers);
  return controllers;
}

/**
 * Finds a controller's application without needing a module import. It adds an exception filter
 * that catches nothing, only so that Nest injects the `ModulesContainer` into it.
 */
export function watchApplication(controller: Type): void {
  @Catch(NeverThrown)
  class ApplicationWatcher implements ExceptionFilter {
    constructor(@Inject(ModulesContainer) modules: ModulesContainer) {
      applications.set(controller, modules);
    }

    catch(): void {}
  }
  UseFilters(ApplicationWatcher)(controller);
}

export function applicationOf(controller: Type): ModulesContainer | undefined {
  return applications.get(controller);
}

/** For a controller that is found after Nest has scanned it, which is too late for the filter. */
export function setApplication(controller: Type, modules: ModulesContainer): void {
  applications.set(controller, modules);
}

/** All controllers that share a document with this one, itself included. */
export function controllersBeside(controller: Type): readonly Type[] {
  const modules = applications.get(controller);
  return modules ? controllersIn(modules) : [controller];
}

export function swaggerTypesOf(controller: Type): RemoldSettings['swaggerTypes'] {
  return appSettingsOf(applications.get(controller)).swaggerTypes;
}
