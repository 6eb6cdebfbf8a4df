import { ts } from 'ts-morph';
import type { Cause } from '../model';
import type { Codebase } from '../read/codebase';
import { importOf, topLevel } from '../read/names';
import { placeOf } from '../read/syntax';
import type { Use } from '../read/uses';

/** What a barrel already exports under `name`, if its `export *` would pass on the mapper too. */
function starRivals(name: string, node: ts.ClassDeclaration, codebase: Codebase): ts.Symbol[] {
  const { checker, files } = codebase;
  return files
    .filter(({ text }) => text.includes('export *'))
    .flatMap((file) => {
      const module = checker.getSymbolAtLocation(file);
      const exported = module ? checker.getExportsOfModule(module) : [];
      const hasClass = exported.some((symbol) => symbol.valueDeclaration === node);
      return hasClass ? exported.filter((symbol) => symbol.name === name) : [];
    });
}

/** Finds a declaration that has a name which the mapper or its parameters need. */
export function nameClash(
  node: ts.ClassDeclaration,
  uses: readonly Use[],
  codebase: Codebase,
): Cause | undefined {
  const mapper = `to${node.name?.text}`;
  const beside = (at: ts.Node, name: string): ts.Symbol | undefined =>
    topLevel(name, at.getSourceFile(), codebase);
  const rivals = uses.flatMap((use) => {
    const { name } = use;
    const own = beside(name, `to${name.text}`);
    if (use.kind !== 'request') return ts.isExportSpecifier(name.parent) ? [own] : [];
    const ours = [`Map${use.source}`, 'orEmpty'].map((other) => beside(name, other));
    return [own, ...ours.filter((symbol) => !importOf(symbol)?.from.startsWith('@remold/'))];
  });
  const taken = [beside(node, mapper), ...rivals, ...starRivals(mapper, node, codebase)].find(
    Boolean,
  );
  if (!taken) return undefined;
  const cause = `the name ${taken.name} is taken`;
  return { ...placeOf(taken.declarations?.[0] ?? node), cause, cure: 'Rename what has it.' };
}
