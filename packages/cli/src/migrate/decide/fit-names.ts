import { ts } from 'ts-morph';
import { applyEdits } from '../edit/text-edits';
import type { Import } from '../model';
import type { Codebase } from '../read/codebase';
import { importOf, originOf, topLevel } from '../read/names';
import { parseSource, referencesIn } from '../read/syntax';

export interface Code {
  readonly code: string;
  readonly imports: readonly Import[];
}

function renamed(code: string, from: string, to: string): string {
  const edits = referencesIn(parseSource('code.ts', code))
    .filter(({ text }) => text === from)
    .map((node) => ({
      start: node.getStart(),
      end: node.end,
      text: ts.isShorthandPropertyAssignment(node.parent) ? `${from}: ${to}` : to,
    }));
  return applyEdits(code, edits);
}

/**
 * Fits generated code into the file of its class: leaves out the imports that the file has, and
 * renames those whose name is taken. Returns the name instead if the class itself uses it.
 */
export function fitNames(
  given: Code,
  node: ts.ClassDeclaration,
  codebase: Codebase,
): Code | string {
  const file = node.getSourceFile();
  const ownNames = new Set(referencesIn(node).map(({ text }) => text));
  let { code } = given;
  const imports: Import[] = [];
  for (const wanted of given.imports) {
    const { name, from, exported = name } = wanted;
    if (from === file.fileName) continue;
    const rival = given.imports.find((other) => other.name === name && other.from !== from);
    if (rival) return name;
    const taken = topLevel(name, file, codebase);
    const origin = taken && originOf(taken, codebase);
    const isSame = origin?.from === from && (origin.exported ?? origin.name) === exported;
    if (!taken) imports.push(wanted);
    else if (isSame && (wanted.typeOnly || !importOf(taken)?.typeOnly)) continue;
    else if (ownNames.has(name)) return name;
    else {
      let alias = `${name}_`;
      while (topLevel(alias, file, codebase)) alias += '_';
      code = renamed(code, name, alias);
      imports.push({ ...wanted, name: alias, exported });
    }
  }
  return { code, imports };
}
