import type { AnyLeaf, StepLeaf, StepsLeaf } from '../shape';
import type { Member } from '../path';
import type { PlainValueAt } from './path';
import type { Gives } from './result';
import type { Setting } from './setting';
import type { CheckedStep, CheckedSteps } from './step';
import type { CopyFault, LastOf } from './strict/copy';

// Most rules are right, and read a value that is there. The two types below show that without the
// key or the source, so the compiler works each out once for all the fields that are alike.
// `false` only means that the full check must run.

type StepFits<Given, Value, Wanted, With extends Setting> = undefined extends Value
  ? false
  : [
        Given,
        CopyFault<Given, Value, Wanted, With>,
        Gives<StepLeaf<Given, Value, With['options']>, With['options']>,
      ] extends [CheckedStep<Given, Value, Wanted, With>, never, Wanted]
    ? true
    : false;

type StepsFit<
  Steps extends unknown[],
  Value,
  Wanted,
  With extends Setting,
> = undefined extends Value
  ? false
  : [
        Steps,
        CopyFault<Steps[number], Value, Wanted, With, LastOf<Steps>>,
        Gives<StepsLeaf<Steps, Value, false, With['options']>, With['options']>,
      ] extends [CheckedSteps<Steps, Value, Wanted, With>, never, Wanted]
    ? true
    : false;

export type IsPlainlyRight<Given, Key, Source, Wanted, With extends Setting> = Given extends AnyLeaf
  ? 'sourceCase' extends keyof With['options']
    ? false
    : StepFits<Given, Member<Source, Key>, Wanted, With>
  : Given extends string
    ? StepsFit<[], PlainValueAt<Source, Given>, Wanted, With>
    : Given extends readonly [infer From extends string, ...infer Steps]
      ? StepsFit<Steps, PlainValueAt<Source, From>, Wanted, With>
      : false;
