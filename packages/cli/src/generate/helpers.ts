import type { Scope } from './scope';

/** The key of the model that holds the source's undeclared keys. */
export const OTHERS = 'additionalProperties';

/** Functions for what the core has no step for. A file gets those that it uses, at its end. */
export const HELPERS = {
  unchanged: (): string => `
    /** For a value of which the spec says nothing. */
    function unchanged(value: unknown): unknown {
      return value;
    }`,

  isNull: (): string => `
    function isNull(value: unknown): value is null {
      return value === null;
    }`,

  keysBesides: (): string => `
    /** Gives the part of an object that is not declared, or nothing if there is none. */
    function keysBesides(...declared: string[]) {
      return (source: unknown): unknown => {
        const entries = Object.entries(source as object);
        const others = entries.filter(([key, value]) => value !== undefined && !declared.includes(key));
        return others.length ? Object.fromEntries(others) : undefined;
      };
    }`,

  tuple: (scope: Scope): string => `
    /** Maps a list that has a step for each place, and \`rest\` for those after them. */
    function tuple<Items>(minItems: number, steps: ${scope.coreType('AnyStep')}[], rest?: ${scope.coreType('AnyStep')}) {
      // Each item is mapped under its index, so that an issue names it.
      const places = steps.map((step) => ${scope.core('mapper')}(${scope.core('record')}(step)));
      const laterPlaces = rest && mapper(record(rest));
      return (source: unknown): Items => {
        if (!Array.isArray(source)) throw new TypeError('expected a list');
        if (source.length < minItems) throw new RangeError(\`expected at least \${minItems} items\`);
        return source.map((item: unknown, index) => {
          const place = places[index] ?? laterPlaces;
          if (!place) throw new RangeError(\`expected at most \${steps.length} items\`);
          return place({ [index]: item })[index];
        }) as Items;
      };
    }`,

  bestFit: (scope: Scope): string => {
    const Mapper = `${scope.coreType('Mapper')}<unknown>`;
    const Result = `${scope.coreType('SafeResult')}<unknown>`;
    return `
    /**
     * Maps with the branch that keeps the most values, and of those the one that converts the fewest.
     * With \`merge\`, the fields that only other fitting branches read are kept as well.
     */
    function bestFit<const Branches extends readonly ${scope.coreType('AnyStep')}[]>(branches: Branches, { merge = false } = {}) {
      const mappers = branches.map((branch): ${Mapper} => ${scope.core('mapper')}(branch));
      // Kept during the outermost call, or recursive branches would multiply the work at each level.
      let known: ${scope.globalType('Map')}<unknown, ${Result}> | undefined;
      return (source: unknown) => {
        const outer = known;
        const results = (known ??= new Map<unknown, ${Result}>());
        try {
          const result = results.get(source) ?? chooseResult(mappers, source, merge);
          results.set(source, result);
          if (!result.ok) throw result.error;
          return result.value as ${scope.coreType('Output')}<Branches[number]>;
        } finally {
          known = outer;
        }
      };
    }

    function chooseResult(mappers: ${Mapper}[], source: unknown, merge: boolean): ${Result} {
      const results = mappers.map((branch) => branch.safe(source));
      const fits = results.filter((result) => result.ok);
      // If no branch fits, the one that got furthest has the most telling issues.
      const ranked = (fits.length ? fits : results)
        .map((result) => ({ result, ...compare(source, result.ok ? result.value : result.partial) }))
        .sort((a, b) => b.kept - a.kept || a.converted - b.converted)
        .map(({ result }) => result);
      const best = ranked[0] as ${Result};
      if (!merge || fits.length < 2) return best;
      const values = ranked.map((result) => result.ok && result.value);
      return { ok: true, value: Object.assign({}, values[0], ...values.reverse()) };
    }

    function compare(source: unknown, model: unknown) {
      const unmatched = new Map<unknown, number>();
      for (const value of valuesIn(source)) unmatched.set(value, (unmatched.get(value) ?? 0) + 1);
      const values = valuesIn(model);
      let converted = 0;
      for (const value of values) {
        const count = unmatched.get(value) ?? 0;
        if (count) unmatched.set(value, count - 1);
        else if (typeof value !== 'object') converted++;
      }
      return { kept: values.length, converted };
    }

    function valuesIn(value: unknown, found: unknown[] = []): unknown[] {
      if (value !== undefined) found.push(value);
      if (typeof value !== 'object' || value === null) return found;
      for (const [key, inner] of Object.entries(value)) {
        // This key only groups values, and is none itself.
        const group = key === '${OTHERS}' && inner instanceof Object;
        for (const item of group ? Object.values(inner) : [inner]) valuesIn(item, found);
      }
      return found;
    }`;
  },
};

export type Helper = keyof typeof HELPERS;
