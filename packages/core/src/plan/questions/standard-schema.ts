import type { StandardProps } from '../../types/standard-schema';

type Document = Record<string, unknown>;

export type Side = 'input' | 'output';

interface Describable extends StandardProps {
  readonly jsonSchema?: Record<Side, (options: { target: string }) => Document>;
}

const documents = {
  input: /* @__PURE__ */ new WeakMap<object, Document | undefined>(),
  output: /* @__PURE__ */ new WeakMap<object, Document | undefined>(),
};

/** The JSON Schema of another library's schema, if it supports Standard JSON Schema. */
export function documentOf(foreign: Describable, side: Side): Document | undefined {
  if (!documents[side].has(foreign)) {
    let document: unknown;
    try {
      document = JSON.parse(
        JSON.stringify(foreign.jsonSchema?.[side]({ target: 'draft-2020-12' })),
      );
    } catch {
      // The standard lets a library throw for a type that JSON Schema cannot express.
    }
    documents[side].set(
      foreign,
      typeof document === 'object' ? ((document as Document | null) ?? undefined) : undefined,
    );
  }
  return documents[side].get(foreign);
}

/** The schema's result for `undefined`. Returns `undefined` if it rejects that, or is async. */
export function resultForMissing(foreign: StandardProps): { value: unknown } | undefined {
  try {
    const result = foreign.validate(undefined);
    if (result instanceof Promise) return void result.catch(() => undefined);
    return result.issues ? undefined : result;
  } catch {
    return undefined;
  }
}
