import type { AbstractControl } from '@angular/forms';
import type { AnyStep } from '@remold/core';
import { renamedPaths } from '@remold/core/adapter';
import { nearestControl, type FormIssue, type Path } from '../issues/form-issue';
import type { SignalField } from '../signals/field-tree';
import type { FormKind } from './form-kind';
import { reactiveForms } from './reactive-forms';
import { readIssues, type ServerIssue } from './read-issues';
import { signalForms } from './signal-forms';

/** For each form, the functions that remove the issues of the last call. */
const removers = /* @__PURE__ */ new WeakMap<object, (() => void)[]>();

/** Controls, each with the part of an issue's path that is left below it. */
type Places<Control> = Map<Control, Path>;

function placesOf<Control>(
  kind: FormKind<Control>,
  form: Control,
  issue: ServerIssue,
  mapper: AnyStep | undefined,
): Places<Control> {
  /** A group shows only an issue about itself. One about a control that it lacks would go unseen. */
  const placesAt = (paths: readonly Path[], isExact: (path: Path) => boolean): Places<Control> =>
    new Map(
      paths.flatMap((path) => {
        const { control, rest } = nearestControl(form, path, kind.child);
        const fits = kind.isLeaf(control) || (!rest.length && isExact(path));
        return fits && control !== form ? [[control, rest]] : [];
      }),
    );

  // A form sends a body or a query. A route's `id` parameter is not the form's `id` control.
  if (issue.in && issue.in !== 'body' && issue.in !== 'query') return new Map();
  if (!mapper) return placesAt([issue.path], () => true);

  // A path that a function has cut short does not lead back to where it started.
  const placesIn = (side: 'source' | 'result'): Places<Control> =>
    placesAt(renamedPaths(mapper, issue.path, side), (path) =>
      renamedPaths(mapper, path, side === 'source' ? 'result' : 'source').some(
        (back) => back.length === issue.path.length,
      ),
    );
  const ifItWrites = placesIn('source');
  const ifItReads = placesIn('result');
  if (!ifItWrites.size) return ifItReads;
  if (!ifItReads.size) return ifItWrites;
  // Both directions fit the form. Where they disagree, no control is better than a wrong one.
  return new Map([...ifItWrites].filter(([control]) => ifItReads.has(control)));
}

function setIssues<Control extends object>(
  kind: FormKind<Control>,
  form: Control,
  issues: readonly ServerIssue[],
  mapper: AnyStep | undefined,
): ServerIssue[] {
  const placed = new Map<Control, FormIssue[]>();
  const unplaced: ServerIssue[] = [];
  for (const issue of issues) {
    const places = [...placesOf(kind, form, issue, mapper)].filter(([at]) => kind.canShow(at));
    if (!places.length) unplaced.push(issue);
    for (const [control, path] of places)
      placed.set(control, [...(placed.get(control) ?? []), { ...issue, path, isFromServer: true }]);
  }

  for (const remove of removers.get(form) ?? []) remove();
  removers.set(
    form,
    [...placed].map(([control, own]) => kind.show(control, own)),
  );
  return unplaced;
}

/**
 * Puts the issues of a 400 from `@remold/express` or `@remold/nest` on the controls of a reactive
 * form or a signal form, and returns those that fit no control. Show these yourself. Any other
 * failure, such as a 500, is returned as an issue with the reason `request_failed`.
 *
 * The errors have the keys that `mapperValidator` or `validateMapper` would use, and the server's
 * `message`. Each marks its control as touched, and stays until that control's value changes or
 * the next call.
 *
 * @param error An `HttpErrorResponse`, an `ApiError`, or any object with `status` and `body`.
 * @param mapper Needed if the request's keys differ from the form's. Pass the mapper that writes
 * the request from the form's value, or the one that reads the request into the form's keys.
 * @example
 * http.post('/api/users', toBody(form.getRawValue())).subscribe({
 *   error: (error) => otherIssues.set(setServerIssues(form, error, toBody)),
 * });
 */
export function setServerIssues(
  form: AbstractControl | SignalField,
  error: unknown,
  mapper?: AnyStep,
): ServerIssue[] {
  if (typeof form === 'function') return setIssues(signalForms, form, readIssues(error), mapper);
  if (typeof form?.setErrors !== 'function')
    throw new TypeError('setServerIssues needs a FormGroup, a FormArray or the result of form()');
  return setIssues(reactiveForms, form, readIssues(error), mapper);
}
