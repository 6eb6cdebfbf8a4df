import type { NeedOf } from '../../context';
import type { Unknown } from '../../null-checks';
import type { KeysOf } from '../../path';
import type { Step } from '../../step';
import type { Setting, Unless } from '../setting';

// Errors for functions and mappers whose arguments would not match their parameter types.

type ContextFault<Needed, With extends Setting> = [With['context']] extends [Needed]
  ? never
  : Unknown extends With['context']
    ? 'this needs a context, and the mapper declares none: add .context<Type>(), or give it its own with .withContext()'
    : 'this needs another context than the mapper declares: add what it needs to .context<Type>(), or give it its own with .withContext()';

export type PromiseFault<Result> = 0 extends 1 & Result
  ? never
  : Result extends PromiseLike<unknown>
    ? 'this function gives a promise, and mapping does not wait for it: await the value first, or use awaited()'
    : never;

export type FunctionFault<Given, With extends Setting> = Given extends Step
  ? ContextFault<NeedOf<Given>, With>
  : Given extends (value: never, context: infer Needed, ...rest: never) => infer Result
    ? Unless<PromiseFault<Result>, ContextFault<Needed, With>>
    : never;

/** Assignability plus a key check: a type with only optional keys would match any object. */
type Fits<Value, Declared> = Unknown extends Value | Declared
  ? true
  : [Value] extends [Declared]
    ? string extends keyof Declared
      ? true
      : [Declared] extends [object]
        ? [`${keyof Declared & (string | number)}`] extends [KeysOf<Value> | keyof Value]
          ? true
          : false
        : true
    : false;

type SourceFault<Source, Declared, Keyword extends string> =
  Fits<Source, Declared> extends true
    ? never
    : `this ${Keyword} gets the source of the template that it stands in, not the type that it expects: take it from .at('path'), or move it out`;

type FunctionOf<Rule> = Rule extends { readonly '~function'?: infer Given } ? Given : unknown;

export type GuardFault<Rule, Source, With extends Setting> = With['level'] extends 'loose'
  ? never
  : FunctionOf<Rule> extends (source: infer Declared, context: infer Needed) => unknown
    ? Unless<SourceFault<Source, Declared, 'visibleIf'>, ContextFault<Needed, With>>
    : never;

type ModelFault<Model, Declared> = string extends keyof Declared
  ? never
  : Fits<Model, Declared> extends true
    ? never
    : 'this computed gets the object that it stands in, not the type that it expects: annotate its first parameter';

export type ComputedFault<Rule, Model, Source, With extends Setting> = With['level'] extends 'loose'
  ? never
  : FunctionOf<Rule> extends (
        mapped: infer Mapped,
        source: infer Declared,
        context: infer Needed,
      ) => infer Result
    ? Unless<
        Unless<PromiseFault<Result>, SourceFault<Source, Declared, 'computed'>>,
        Unless<ModelFault<Model, Mapped>, ContextFault<Needed, With>>
      >
    : never;
