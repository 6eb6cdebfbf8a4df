import type { Combined } from '../../output';
import type { Alternatives } from '../../path';
import type { StandardSchema } from '../../standard-schema';
import type { Step } from '../../step';

type RuleUses<Rule> = Rule extends {
  readonly '~visible': infer Inner;
  readonly '~function'?: infer Test;
}
  ? (Test extends (source: never) => unknown ? never : true) | UsesContext<Inner>
  : Rule extends { readonly '~function'?: (mapped: never, source: never) => unknown }
    ? never
    : true;

/** `true` if a function or nested mapper in `Given` uses the context, and otherwise `never`. */
export type UsesContext<Given> = Given extends string | Alternatives<string>
  ? never
  : Given extends { readonly '~needs': unknown }
    ? true
    : Given extends Combined<infer Kind, infer Inner>
      ? Kind extends 'check' | 'copy'
        ? never
        : UsesContext<Inner>
      : Given extends Step | StandardSchema | ((value: never) => unknown)
        ? never
        : Given extends (...parameters: never) => unknown
          ? true
          : Given extends { readonly '~rule': unknown }
            ? RuleUses<Given>
            : Given extends readonly (infer Part)[]
              ? UsesContext<Part>
              : string extends keyof Given
                ? never
                : UsesContext<Given[keyof Given]>;
