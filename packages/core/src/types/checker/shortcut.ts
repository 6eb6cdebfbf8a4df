import type { Undefined } from '../null-checks';
import type { AnyLeaf, StepLeaf, StepsLeaf } from '../shape';
import type { Member } from '../path';
import type { PlainValueAt } from './path';
import type { ResultAt } from './result';
import type { Setting } from './setting';
import type { CheckedStep, CheckedSteps } from './step';
import type { CopyFault, LastOf } from './strict/copy';

// Fast path for correct rules over values that are always present. These types depend on neither the
// key nor the source, so similar fields share one cached result. `false` means "run the full check".

type StepFits<Given, Value, Wanted, With extends Setting> = Undefined extends Value
  ? false
  : [
        Given,
        CopyFault<Given, Value, Wanted, With>,
        ResultAt<StepLeaf<Given, Value, With['options']>, With['options']>,
      ] extends [CheckedStep<Given, Value, Wanted, With>, never, Wanted]
    ? true
    : false;

type StepsFit<
  Steps extends unknown[],
  Value,
  Wanted,
  With extends Setting,
> = Undefined extends Value
  ? false
  : [
        Steps,
        CopyFault<Steps[number], Value, Wanted, With, LastOf<Steps>>,
        ResultAt<StepsLeaf<Steps, Value, false, With['options']>, With['options']>,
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
