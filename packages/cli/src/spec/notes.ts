import { CannotRun } from '../terminal/exit';
import { isRaw, isTrue, listOf, type Documents, type Raw } from './documents';
import type { Notes } from './model';

/** Collects the annotations of the parts. The first description and the first default win. */
export function notesOf(parts: Raw[], place: string): Notes {
  const has = (keyword: string): boolean => parts.some((part) => isTrue(part[keyword]));
  const text = parts.map((part) => part.description).find((value) => typeof value === 'string');
  const withDefault = parts.find((part) => part.default !== undefined);
  return {
    place,
    nullable: has('nullable') || has('x-nullable'),
    ...(text ? { description: text } : {}),
    ...(has('deprecated') && { deprecated: true }),
    ...(withDefault && { default: withDefault.default }),
  };
}

/** Finds `readOnly` and `writeOnly`, including behind `$ref`, `allOf` or a union. */
export class Directions {
  private readonly writeOnly = new Map<Raw, boolean>();

  constructor(private readonly documents: Documents) {}

  of(parts: Raw[]): Pick<Notes, 'readOnly' | 'writeOnly'> {
    return {
      ...(parts.some((part) => this.isReadOnly(part, [])) && { readOnly: true }),
      ...(parts.some((part) => this.isWriteOnly(part)) && { writeOnly: true }),
    };
  }

  /** Whether either keyword appears anywhere in a schema or its references. */
  areWithin(schema: Raw): boolean {
    const reached = new Set<object>([schema]);
    for (const one of reached) {
      const raw = isRaw(one) ? one : {};
      if (isTrue(raw.readOnly) || isTrue(raw.writeOnly)) return true;
      for (const next of [...this.basesOf(raw), ...Object.values(one)])
        if (typeof next === 'object' && next !== null) reached.add(next);
    }
    return false;
  }

  private basesOf(raw: Raw): Raw[] {
    const target = this.documents.lookUp(raw, raw.$ref);
    return [target instanceof CannotRun ? undefined : target, ...listOf(raw.allOf)].filter(isRaw);
  }

  /** A union is `readOnly` if all its non-null branches are. */
  private isReadOnly(raw: Raw, outer: Raw[]): boolean {
    if (isTrue(raw.readOnly)) return true;
    if (outer.includes(raw)) return false;
    const holdsFor = (inner: Raw): boolean => this.isReadOnly(inner, [...outer, raw]);
    const holdsForAll = (written: unknown): boolean => {
      const options = listOf(written).filter(isRaw);
      const values = options.filter((option) => option.type !== 'null');
      return values.length > 0 && values.every(holdsFor);
    };
    return this.basesOf(raw).some(holdsFor) || holdsForAll(raw.oneOf) || holdsForAll(raw.anyOf);
  }

  /** One `writeOnly` branch or item is enough: a mapper cannot always tell which one a value is. */
  private isWriteOnly(raw: Raw): boolean {
    let found = this.writeOnly.get(raw);
    if (found !== undefined) return found;
    const reached = new Set([raw]);
    for (const one of reached) {
      const inner = [one.oneOf, one.anyOf, one.items, one.prefixItems, one.additionalItems].flat();
      for (const next of [...this.basesOf(one), ...inner.filter(isRaw)]) reached.add(next);
    }
    found = [...reached].some((one) => isTrue(one.writeOnly));
    this.writeOnly.set(raw, found);
    return found;
  }
}
