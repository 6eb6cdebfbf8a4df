import type { Cause, ClassModel, Import, Note, Source, TranslateOptions } from '../model';

export type Place = Pick<Cause, 'file' | 'line'>;

/** Thrown where a class cannot be translated exactly. */
export class Stays extends Error {
  readonly reason: Cause;

  constructor({ file, line }: Place, cause: string, cure: string) {
    super(cause);
    this.reason = { file, line, cause, cure };
  }
}

const ENTRIES: Readonly<Record<string, string>> = {
  annotate: '@remold/core/contract',
  cast: '@remold/core/compat',
  nested: '@remold/core/compat',
  oneOrMany: '@remold/core/compat',
  unchecked: '@remold/core/compat',
  fromClass: '@remold/nest/class-validator',
};

/** Writes pieces of code for one class, and records what they need. */
export class Writer {
  readonly imports: Import[] = [];
  readonly notes: Note[] = [];
  readonly needs: ClassModel[] = [];
  /** Causes that count only if this code is used. */
  readonly causes: Cause[] = [];

  constructor(
    readonly model: ClassModel,
    readonly options: TranslateOptions,
  ) {}

  /** Returns a remold export, such as `string.strict`, and imports it. */
  use(path: string): string {
    const name = path.split('.')[0]!;
    this.imports.push({ name, from: ENTRIES[name] ?? '@remold/core' });
    return path;
  }

  call(path: string, ...args: (string | undefined)[]): string {
    return `${this.use(path)}(${args.filter((arg) => arg !== undefined).join(', ')})`;
  }

  pipe(steps: readonly string[]): string {
    return steps.length > 1 ? this.call('pipe', ...steps) : (steps[0] ?? this.use('asIs'));
  }

  /** Returns the user's own code, which was written at `place`. */
  quote({ text, imports }: Source, place: Place): string {
    if (place.file === this.model.file) return text;
    if (imports) this.imports.push(...imports);
    else this.#refuseHidden(text, place);
    return text;
  }

  /** Returns `name`, which is declared beside `target`, and imports it. */
  beside(target: ClassModel, name: string, typeOnly?: true): string {
    if (target.file === this.model.file) return name;
    if (!target.exported) this.#refuseHidden(target.name, target);
    this.imports.push({ name, from: target.file, ...(typeOnly && { typeOnly }) });
    return name;
  }

  note({ file, line }: Place, text: string): void {
    this.notes.push({ file, line, text });
  }

  include(other: Writer): void {
    this.imports.push(...other.imports);
    this.notes.push(...other.notes);
    this.needs.push(...other.needs);
    this.causes.push(...other.causes);
  }

  #refuseHidden(text: string, { file, line }: Place): void {
    const cause = `It inherits a rule that uses ${text}, which is not exported`;
    this.causes.push({ file, line, cause, cure: 'Export it, and run the command again.' });
  }
}

export const keyCode = (key: string): string =>
  /^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key);

/** Keys with the code of their values. */
export type Entries = Readonly<Record<string, string | undefined>>;

/** Returns an object literal, or `undefined` if it would be empty. */
export function objectCode(entries: Entries): string | undefined {
  const pairs = Object.entries(entries).flatMap(([key, code]) =>
    code === undefined ? [] : `${keyCode(key)}: ${code}`,
  );
  return pairs.length ? `{ ${pairs.join(', ')} }` : undefined;
}
