import type { Spec } from '../spec/model';
import { claim, type Names } from './names';
import type { Warn } from '../spec/warnings';

/** The local name of an imported function that an operation is named like. No operation's has a `$`. */
export const aliasOf = (name: string): string => `$${name}`;

/** Tracks the names and imports of the generated file. */
export class Scope {
  /** The schemas whose mappers are already emitted. References to others need `lazy`. */
  readonly declared = new Set<string>();
  /** Whether types describe what a client's caller passes, rather than what a mapper returns. */
  readonly isDraft: boolean = false;
  private readonly values = new Set<string>();
  private readonly types = new Map<string, string>();
  private readonly typeNames: Set<string>;

  constructor(
    readonly spec: Spec,
    private readonly names: ReadonlyMap<string, Names>,
    readonly warn: Warn,
    /** The names of a client's operations, which imports must not hide. */
    private readonly operations: ReadonlySet<string> = new Set(),
  ) {
    this.typeNames = new Set([...this.names.values()].map(({ type }) => type));
  }

  namesOf(schemaName: string): Names {
    return this.names.get(schemaName) as Names;
  }

  /** Imports a core function. None starts with "to", so a mapper's name cannot shadow it. */
  core(name: string): string {
    const local = this.operations.has(name) ? aliasOf(name) : name;
    this.values.add(local === name ? name : `${name} as ${local}`);
    return local;
  }

  call(name: string, ...parameters: string[]): string {
    return `${this.core(name)}(${parameters.join(', ')})`;
  }

  /** Imports a core type, under an alias if a schema has the same name. */
  coreType(name: string): string {
    const isHidden = this.typeNames.has(name);
    const local =
      this.types.get(name) ?? (isHidden ? claim(`Remold${name}`, this.typeNames) : name);
    this.types.set(name, local);
    return local;
  }

  globalType(name: string): string {
    return this.typeNames.has(name) ? `globalThis.${name}` : name;
  }

  imports(): string {
    const types = [...this.types].map(([name, local]) =>
      name === local ? `type ${name}` : `type ${name} as ${local}`,
    );
    const names = [...[...this.values].sort(), ...types.sort()];
    return names.length ? `import { ${names.join(', ')} } from '@remold/core';` : '';
  }
}
