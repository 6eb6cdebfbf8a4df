/* eslint-disable @typescript-eslint/no-empty-object-type -- applications add the member */
/**
 * Declares the context that an application gives to every mapper, through `RemoldModule` or
 * `mappingDefaults`. Strict mappers then know its type, and the adapters know that it is given.
 *
 * @example
 * declare module '@remold/core' {
 *   interface Register {
 *     context: Viewer;
 *   }
 * }
 */
export interface Register {}
/* eslint-enable @typescript-eslint/no-empty-object-type */

/** The application's context, or `unknown` if it declares none. */
export type RegisteredContext = Register extends { context: infer Context } ? Context : unknown;

/** The context that a strict mapper or its method cannot run without; `unknown` if it can. */
export type NeedOf<Step> = Step extends { readonly '~needs': (context: infer Context) => void }
  ? Context
  : unknown;
