import { CannotRun } from '../terminal/exit';
import { isRaw, listOf, type Documents, type Raw } from './documents';
import { isOutOfBounds, limitsOf, unreadableLimits } from './limits';
import { isLiteral, losesMembers, membersOf } from './members';
import type { Notes, Schema } from './model';
import { Directions, notesOf } from './notes';
import { disagreeOnType, definesShape, readShape, saysMoreThanType, valueTypes } from './shapes';
import { readUnion, subtypesOf, openChoice } from './unions';
import { collectWarnings } from './warnings';

/**
 * Converts raw schemas into the model. Each is read as a list of "parts" that must all hold, which
 * covers `allOf`, redeclared properties and keywords beside `oneOf` in the same way.
 */
export class Reader {
  readonly schemas = new Map<string, Schema>();
  private readonly collected = collectWarnings();
  readonly warn = this.collected.warn;
  readonly warnings = this.collected.warnings;
  readonly names = new Map<Raw, string>();
  private readonly written = new Map<string, Raw[]>();
  private readonly wanted = new Set<string>();
  private readonly ids = new Map<Raw, number>();
  private readonly ancestries = new Map<Raw, Set<Raw>>();
  private readonly inProgress = new Set<string>();
  private readonly loopNames = new Map<string, string>();
  readonly directions: Directions;
  private current = '';

  constructor(readonly documents: Documents) {
    this.directions = new Directions(documents);
    for (const [name, raw] of documents.listed) this.name(raw, name);
    for (const [name, raw] of documents.listed) {
      // `Pet: { $ref: pet.yaml }` names that file's schema rather than declaring a second one.
      const target = documents.lookUp(raw, raw.$ref);
      if (!target || target instanceof CannotRun || Object.keys(raw).length > 1) continue;
      if (!this.names.has(target)) this.names.set(target, name);
    }
    this.nameReferenced();
  }

  /** Names the referenced schemas outside the spec's list, without changing existing names. */
  nameReferenced(): void {
    for (const [raw, name] of this.documents.suggestedNames) {
      if (!this.names.has(raw)) this.name(raw, this.freeName(name));
    }
  }

  /** Reads these schemas and all that they refer to. */
  readNamed(names: Iterable<string>): void {
    for (const name of names) this.wanted.add(name);
    for (const name of this.wanted) {
      if (this.schemas.has(name)) continue;
      this.current = name;
      const schema = this.read(this.written.get(name) ?? [], '#', name);
      let end: Schema | undefined = schema;
      while (end?.kind === 'ref' && end.name !== name) end = this.schemas.get(end.name);
      const isCircular = end?.kind === 'ref';
      if (isCircular) this.warn(schema.place, 'it only refers to itself; any value is accepted');
      this.schemas.set(name, isCircular ? { ...schema, kind: 'unknown' } : schema);
    }
  }

  /**
   * Reads an inline schema and its references, and rolls them all back on failure. `owner` prefixes
   * the generated name of any recursive schema inside it.
   */
  readInline(raw: unknown, place: string, owner: string): Schema {
    const wantedBefore = this.wanted.size;
    try {
      this.current = owner;
      const schema = this.read([raw], place);
      if (this.wanted.size > wantedBefore) this.readNamed([]);
      return schema;
    } catch (error) {
      for (const name of [...this.wanted].slice(wantedBefore)) {
        this.wanted.delete(name);
        this.schemas.delete(name);
      }
      this.inProgress.clear();
      throw error;
    }
  }

  /** A schema and all that it includes through `$ref` and `allOf`, bases first. */
  ancestry(raw: Raw): Set<Raw> {
    let found = this.ancestries.get(raw);
    if (found) return found;
    found = new Set();
    const seen = new Set<Raw>();
    const visit = (part: unknown): void => {
      if (!isRaw(part) || seen.has(part)) return;
      seen.add(part);
      const target = this.documents.lookUp(part, part.$ref);
      if (!(target instanceof CannotRun)) visit(target);
      listOf(part.allOf).forEach(visit);
      found.add(part);
    };
    visit(raw);
    this.ancestries.set(raw, found);
    return found;
  }

  partsOf(written: unknown[]): Raw[] {
    const parts = [...new Set(written.filter(isRaw).flatMap((raw) => [...this.ancestry(raw)]))];
    for (const part of parts) this.documents.follow(part, part.$ref);
    return parts;
  }

  /** Reads the intersection of `written`. `self` is its name, if it is a named schema. */
  read(written: unknown[], outerPlace: string, self?: string): Schema {
    const parts = this.partsOf(written);
    const nearestFirst = [...parts].reverse();
    const place = nearestFirst.map((part) => this.documents.placeOf(part)).find(Boolean);
    const notes = { ...notesOf(nearestFirst, place ?? outerPlace), ...this.directions.of(parts) };
    const inherited = new Set(
      parts.flatMap((part) => {
        const name = this.names.get(part);
        return name === undefined || name === self ? [] : [...this.ancestry(part)];
      }),
    );
    // Do not inherit `description` or `deprecated` from a named base schema.
    const own = notesOf(
      nearestFirst.filter((part) => !inherited.has(part)),
      notes.place,
    );
    notes.description = own.description;
    notes.deprecated = own.deprecated;

    this.warnOfExcludedMembers(parts, notes.place);
    for (const part of parts) {
      for (const message of unreadableLimits(part))
        this.warn(this.documents.placeOf(part) ?? notes.place, message);
    }

    const name = this.equalName(parts, self);
    if (name !== undefined) {
      notes.nullable ||= parts.some((part) => listOf(part.type).includes('null'));
      const included = this.partsOf(this.written.get(name) ?? []);
      const beside = parts.filter((part) => !included.includes(part));
      return this.refer(name, { ...notes, ...limitsOf(beside, valueTypes(parts)[0]) });
    }
    const key = parts.map((part) => this.idOf(part)).join();
    if (self === undefined && (this.inProgress.has(key) || this.loopNames.has(key))) {
      return this.refer(this.loopName(key, parts), notes);
    }
    this.inProgress.add(key);
    const shape = readUnion(this, parts, notes) ?? readShape(this, parts, notes);
    this.inProgress.delete(key);
    // The schema turned out to be recursive, and was named while it was being read.
    const loop = self === undefined ? this.loopNames.get(key) : undefined;
    return loop === undefined ? shape : this.refer(loop, notes);
  }

  /** Members outside the limits stay in the enum, because response mappers ignore limits by default. */
  private warnOfExcludedMembers(parts: Raw[], place: string): void {
    const members = membersOf(parts).filter(isLiteral);
    const limits = members.length ? limitsOf(parts).limits : undefined;
    const excluded = limits && members.find((member) => isOutOfBounds(member, limits));
    if (excluded === undefined) return;
    this.warn(place, `its limits exclude the member ${JSON.stringify(excluded)}; it is accepted`);
  }

  /** The name of a part that is equivalent to all parts together, so a `ref` can replace them. */
  private equalName(parts: Raw[], self?: string): string | undefined {
    const own = parts.find((part) => self !== undefined && this.names.get(part) === self);
    const equal = parts.findLast((candidate) => {
      const name = this.names.get(candidate);
      if (name === undefined || name === self) return false;
      const included = [...this.ancestry(candidate)];
      // Schemas that only include each other describe nothing.
      if (own && included.includes(own)) return false;

      const others = parts.filter((part) => !included.includes(part));
      if (others.some((part) => saysMoreThanType(part) || openChoice(this, part, parts)))
        return false;
      if (others.some(definesShape) && !included.some(definesShape)) return false;
      if (this.narrows(others, included)) return false;
      // One branch or subtype is not the whole union, even if it adds no field.
      const isDecided = (part: Raw): boolean =>
        openChoice(this, part, included)?.inclusive !== openChoice(this, part, parts)?.inclusive;
      if (included.some(isDecided)) return false;
      return !(own?.allOf && subtypesOf(this, included).length);
    });
    return equal && this.names.get(equal);
  }

  /** Whether a `type` or limit in `others` narrows `included` more than a `ref` can express. */
  private narrows(others: Raw[], included: Raw[]): boolean {
    const hasLimits = limitsOf(others).limits !== undefined;
    if (!hasLimits && !valueTypes(others).length) return false;
    const options = included.flatMap((part) => openChoice(this, part, included)?.options ?? []);
    const types = valueTypes(included);
    // The limits of a union belong to its branches.
    if (hasLimits && (options.length || types.length > 1)) return true;
    if (types.length && valueTypes([...included, ...others]).join() !== types.join()) return true;
    if (losesMembers(included, valueTypes(others))) return true;
    return options.some((option) => disagreeOnType([...this.ancestry(option), ...others]));
  }

  private refer(name: string, notes: Notes): Schema {
    this.wanted.add(name);
    return { ...notes, kind: 'ref', name };
  }

  private name(raw: Raw, name: string): void {
    this.written.set(name, [raw]);
    if (!this.names.has(raw)) this.names.set(raw, name);
  }

  private freeName(preferred: string): string {
    let name = preferred;
    for (let count = 2; this.written.has(name); count++) name = `${preferred}${count}`;
    return name;
  }

  /** Names an inline schema that is recursive, so that it can refer to itself. */
  private loopName(key: string, parts: Raw[]): string {
    const name = this.loopNames.get(key) ?? this.freeName(`${this.current}Node`);
    this.loopNames.set(key, name);
    this.written.set(name, parts);
    return name;
  }

  private idOf(raw: Raw): number {
    if (!this.ids.has(raw)) this.ids.set(raw, this.ids.size);
    return this.ids.get(raw) as number;
  }
}
