// Outside Angular's own build, its libraries need the compiler at run time.
import '@angular/compiler';
import { provideHttpClient, withFetch } from '@angular/common/http';
import { DOCUMENT, signal, type WritableSignal } from '@angular/core';
import { form, type FieldTree, type SchemaFn } from '@angular/forms/signals';
import { createApplication } from '@angular/platform-browser';

// In development mode, Angular looks for a page while it starts.
const globals = globalThis as { ngDevMode?: unknown };
const { ngDevMode } = globals;
globals.ngDevMode = false;
export const app = await createApplication({
  providers: [
    provideHttpClient(withFetch()),
    { provide: DOCUMENT, useValue: { getElementById: () => null } },
  ],
});
globals.ngDevMode = ngDevMode;

export function signalForm<Value>(
  value: Value,
  rules: SchemaFn<Value> = () => {},
): FieldTree<Value> {
  const model: WritableSignal<Value> = signal(value);
  return form(model, rules, { injector: app.injector });
}

export function kindsOf(field: () => { errors(): readonly { kind: string }[] }): string[] {
  return field()
    .errors()
    .map(({ kind }) => kind);
}
