import { claim } from '../names';
import { aliasOf, type Scope } from '../scope';

export const RUNTIME = '@remold/core/client';

/** Reserved words, and the globals that generated code uses or that a bundler treats specially. */
const UNAVAILABLE =
  `arguments await break case catch class const continue debugger default delete do
  else enum eval export exports extends false fetch finally for function globalThis if implements
  import in instanceof interface let module new null package private protected public require
  return static super switch then this throw true try typeof undefined var void while with yield
  Array Blob Boolean Date Error JSON Number Object Promise Record String`.split(/\s+/);

/** The imports and top-level names that a client adds to the types and mappers. */
export class ClientScope {
  private readonly taken: Set<string>;
  private readonly modules = new Map<string, Map<string, string>>();

  constructor(
    private readonly scope: Scope,
    declared: Iterable<string>,
  ) {
    this.taken = new Set([...UNAVAILABLE, ...declared]);
  }

  isTaken(name: string): boolean {
    return this.taken.has(name);
  }

  /** Reserves a top-level name, with a numeric suffix if `preferred` is taken. */
  claim(preferred: string): string {
    // An operation's name may start with a digit, as in `2fa`.
    return claim(preferred.replace(/^(?=\p{Nd})/u, 'Call'), this.taken);
  }

  /** Imports a value, and returns its local name. That is an alias if the spec uses the name. */
  import(module: string, name: string): string {
    return this.localName(module, name, name);
  }

  importType(module: string, name: string): string {
    return this.localName(module, name, `type ${name}`);
  }

  globalType(name: string): string {
    return this.scope.globalType(name);
  }

  imports(): string[] {
    return [...this.modules].map(([module, names]) => {
      const list = [...names].map(([written, local]) =>
        written.replace(/^type /, '') === local ? written : `${written} as ${local}`,
      );
      const isType = (one: string): number => Number(one.startsWith('type '));
      list.sort().sort((one, other) => isType(one) - isType(other));
      // Under `verbatimModuleSyntax`, `import { type A }` leaves an empty import that bundlers warn about.
      if (list.every(isType))
        return `import type { ${list.map((one) => one.slice('type '.length)).join(', ')} } from '${module}';`;
      return `import { ${list.join(', ')} } from '${module}';`;
    });
  }

  private localName(module: string, name: string, written: string): string {
    const names = this.modules.get(module) ?? new Map<string, string>();
    this.modules.set(module, names);
    const alias = /^\p{Lu}/u.test(name) ? `Imported${name}` : aliasOf(name);
    const local = names.get(written) ?? this.claim(this.isTaken(name) ? alias : name);
    names.set(written, local);
    return local;
  }
}
