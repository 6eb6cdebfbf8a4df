/* eslint-disable @typescript-eslint/no-empty-object-type -- applications add the member */
/**
 * Declares the context that an application passes to every mapper, through `RemoldModule` or
 * `mappingDefaults`. Strict mappers then know its type, and adapters know that it is supplied.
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

/** The context that a strict mapper or its method requires, or `unknown` if it requires none. */
export type NeedOf<Step> = Step extends { readonly '~needs': (context: infer Context) => void }
  ? Context
  : unknown;
