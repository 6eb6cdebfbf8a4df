import type { AbstractControl } from '@angular/forms';

type Children = Readonly<Record<string, AbstractControl>>;

// Not `instanceof FormGroup`: an app that only uses signal forms or `parseWith` need not load it.
function controlsOf(control: AbstractControl): Children | undefined {
  return (control as { controls?: Children }).controls;
}

export function isLeaf(control: AbstractControl): boolean {
  return !controlsOf(control);
}

export function childrenOf(control: AbstractControl): AbstractControl[] {
  return Object.values(controlsOf(control) ?? {});
}

/** Unlike `control.get`, it finds nothing for `length`, `constructor` or a negative index. */
export function childControl(
  parent: AbstractControl,
  key: string | number,
): AbstractControl | undefined {
  const controls = controlsOf(parent) ?? {};
  return Object.prototype.propertyIsEnumerable.call(controls, key) ? controls[key] : undefined;
}

/** Runs the validators of one control again, with no `valueChanges` event where that is possible. */
export function revalidate(control: AbstractControl): void {
  // An async validator that starts silently also ends silently, and listeners would stay on PENDING.
  const mayStartAsync = control.invalid && !!control.asyncValidator;
  control.updateValueAndValidity({ onlySelf: true, emitEvent: mayStartAsync });
}
