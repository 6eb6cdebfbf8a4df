import type {
  OtherCases,
  Tagged,
  VariantChoice,
  WhenChoice,
  WhenElse,
  WhenThen,
} from '../../branch-source';
import type { WordsOf } from '../../output';
import type { Present, ValueAt } from '../../path';
import type { StandardSchema } from '../../standard-schema';
import type { Step } from '../../step';
import type { CheckedPath } from '../path';
import type { OnTrial, Setting, Unless } from '../setting';
import type { CheckedStep } from '../step';
import type { LiteralsOf } from './members';
import type { NullFault } from './values';

type MayAcceptNull<Steps> =
  | WordsOf<Steps>
  | Extract<Exclude<Steps, Step>, StandardSchema | ((...parameters: never) => unknown)>;

type CheckedEither<Steps, Value, Wanted, With extends Setting> = Unless<
  [MayAcceptNull<Steps>] extends [never] ? NullFault<Value, With> : never,
  { readonly '~inner': CheckedAlternative<Steps, Value, Wanted, OnTrial<With>> }
>;

/** Checks each alternative separately, so that a wrong one cannot match another's expected type. */
type CheckedAlternative<Steps, Value, Wanted, With extends Setting> = Steps extends unknown
  ? CheckedStep<Steps, Value, Wanted, With> extends infer Expected
    ? Steps extends Expected
      ? Steps
      : Expected
    : never
  : never;

type CaseFault<Value, Path, Cases, With extends Setting> = With['level'] extends 'strict'
  ? Unless<
      NullFault<Value, With>,
      `the source may be ${Exclude<LiteralsOf<ValueAt<Present<Value>, Path>>, KeyText<keyof Cases>>}, which has no case: add one, or an otherwise step`
    >
  : never;

type KeyText<Key> = `${Key & (string | number)}`;

type CheckedVariant<Path, Cases, Otherwise, Value, Wanted, With extends Setting> = Unless<
  [Otherwise] extends [never] ? CaseFault<Value, Path, Cases, With> : never,
  {
    readonly '~extra': {
      readonly path: CheckedPath<Path, Value, true>;
      readonly cases: {
        readonly [Tag in keyof Cases]: CheckedStep<
          Cases[Tag],
          Tagged<Value, Path, Tag>,
          Wanted,
          With
        >;
      };
      readonly otherwise: CheckedStep<
        Otherwise,
        OtherCases<Value, Path, keyof Cases>,
        Wanted,
        With
      >;
    };
  }
>;

/** A predicate does not narrow the source, so its branches are checked at the `trial` level. */
type CheckedWhen<Path, Expected, Then, Otherwise, Value, Wanted, With extends Setting> = {
  readonly '~extra': {
    readonly path: CheckedPath<Path, Value, true>;
    readonly matched: CheckedStep<Then, WhenThen<Value, Path, Expected>, Wanted, With>;
    readonly otherwise: CheckedStep<Otherwise, WhenElse<Value, Path, Expected>, Wanted, With>;
  };
};

export type CheckedBranches<Steps, Choice, Value, Wanted, With extends Setting> =
  Choice extends VariantChoice<infer Path, infer Cases, infer Otherwise>
    ? CheckedVariant<Path, Cases, Otherwise, Value, Wanted, With>
    : Choice extends WhenChoice<infer Path, infer Expected, infer Then, infer Otherwise>
      ? CheckedWhen<
          Path,
          Expected,
          Then,
          Otherwise,
          Value,
          Wanted,
          Expected extends (...parameters: never) => unknown ? OnTrial<With> : With
        >
      : CheckedEither<Steps, Value, Wanted, With>;
