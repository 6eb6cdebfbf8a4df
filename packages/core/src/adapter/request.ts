import { withBlankInputs } from '../derive/form/blank-text';
import { createMapper } from '../mapper/create-mapper';
import { parsePlan } from '../parse/parse';
import type { Node } from '../plan/nodes';
import { withKeysExcluded } from '../plan/questions/other-keys';
import { FAILED, type Run, type State } from '../plan/run';
import { attempt } from '../engines/closures/attempt';
import { failMissing, toError, toResult } from '../engines/closures/fail';
import type { AsyncOptions, SafeResult } from '../types/mapper';
import type { AnyStep } from '../types/rule';
import { stateWith } from './context';
import { isSearchOrFormData, readForm, type FormOptions, type ReadForm } from './form/read-form';
import { formShape } from './form/shape';
import { ownerOf, prepare, type Prepared } from './prepare';

interface RequestOptions extends FormOptions {
  readonly context?: unknown;
  /** The input is a parsed query or form. `URLSearchParams` and `FormData` always are. */
  readonly isQuery?: boolean;
}

/** @tier adapter */
export type MapRequest = (input: unknown, options?: RequestOptions) => SafeResult<unknown>;

/** @tier adapter */
export interface RequestMapper extends MapRequest {
  /** Also accepts an async step. It rejects if a loader fails, which is a server error. */
  readonly async: (
    input: unknown,
    options?: RequestOptions & AsyncOptions,
  ) => Promise<SafeResult<unknown>>;
}

function stateFor(context: unknown, loneValueIsList: boolean | undefined): State {
  const state = stateWith(context);
  state.loneValueIsList = loneValueIsList;
  return state;
}

function resultOf(
  run: Run,
  { value: input, allFindings }: ReadForm,
  state: State,
): SafeResult<unknown> {
  const value = attempt(run, input, state);
  const faults = state.findings.filter((finding) => finding.isServerFault);
  if (faults.length) {
    throw new Error('The request could not be mapped', {
      cause: toError({ ...state, findings: faults }),
    });
  }
  const findings = allFindings?.(value === FAILED ? state.findings : []);
  if (!findings?.length) return toResult(value, state);
  return toResult(FAILED, {
    ...state,
    findings,
    partial: value === FAILED ? state.partial : value,
  });
}

function isForm(input: unknown, { isQuery }: RequestOptions): boolean {
  return !!isQuery || isSearchOrFormData(input);
}

function prepareForForms(step: AnyStep, usual: Prepared): Prepared {
  if (ownerOf(step)) return usual;
  const plan = parsePlan(step);
  const forForms = withBlankInputs(plan);
  return forForms === plan ? usual : prepare(createMapper(forForms));
}

const runMissing: Run = (_, state) => failMissing(state);

/**
 * Maps a part of a request as every adapter does: as one value, so an object mapper rejects `[]` or
 * a missing body. A query or a form is read in the shape that the step expects, whether it has
 * `ids[]=1`, `price[min]=5` or `price.min=5`. Invalid input is returned as a failed result; a server
 * error is thrown.
 *
 * @tier adapter
 * @example
 * const result = requestMapper(toFilter)(new URLSearchParams('tags[]=a&price[min]=5'));
 */
export function requestMapper(step: AnyStep): RequestMapper {
  const usual = prepare(step);
  let forForms: Prepared | undefined;
  const preparedFor = (input: unknown, options: RequestOptions): Prepared =>
    isForm(input, options) ? (forForms ??= prepareForForms(step, usual)) : usual;
  const isMissing = (input: unknown): boolean => input === undefined && !usual.acceptsMissing;

  let plan: Node | undefined;

  const read = (input: unknown, options: RequestOptions): ReadForm => {
    if (!isForm(input, options)) return { value: input };
    // Parsed at first use, when the target of a `lazy` step exists. A method is opaque, as a function is.
    plan ??= withKeysExcluded(parsePlan(ownerOf(step) ? (value: unknown) => value : step));
    return readForm(input, formShape(plan, options.key), options);
  };

  const mapSync = (input: unknown, options: RequestOptions = {}): SafeResult<unknown> => {
    const form = read(input, options);
    const state = stateFor(options.context, isForm(input, options));
    const { run } = preparedFor(input, options);
    return resultOf(isMissing(form.value) ? runMissing : run, form, state);
  };

  const mapAsync: RequestMapper['async'] = async (input, options = {}) => {
    const { context, signal } = options;
    signal?.throwIfAborted();
    const preload = preparedFor(input, options).findPreload();
    if (!preload) return mapSync(input, options);
    const form = read(input, options);
    const loneValueIsList = isForm(input, options);
    const replay = isMissing(form.value)
      ? runMissing
      : await preload([form.value], { context, loneValueIsList, signal });
    return resultOf(replay, form, stateFor(context, loneValueIsList));
  };

  return Object.assign(mapSync, { async: mapAsync });
}
