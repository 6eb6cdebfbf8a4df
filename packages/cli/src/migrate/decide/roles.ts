import { ts } from 'ts-morph';
import type { Codebase } from '../read/codebase';
import { nameIn, packageExport } from '../read/names';
import { calleeOf, decoratorsOf, descendants } from '../read/syntax';
import { findUses, type Use } from '../read/uses';

type Class = ts.ClassDeclaration;

export interface Roles {
  readonly uses: ReadonlyMap<Class, readonly Use[]>;
  /** Each class that a request builds, with the parameters that lead to it. */
  readonly requests: ReadonlyMap<Class, ReadonlySet<Use>>;
  /** Each class that describes a response, with the routes that lead to it. */
  readonly responses: ReadonlyMap<Class, ReadonlySet<Use>>;
  /** Classes with validation rules that no route uses, such as those of settings. */
  readonly unrouted: readonly Class[];
}

function hasRules(node: Class, codebase: Codebase): boolean {
  return node.members
    .flatMap(decoratorsOf)
    .some((one) => packageExport(calleeOf(one), codebase)?.from === 'class-validator');
}

function isInTypeDecorator({ name }: Use, codebase: Codebase): boolean {
  const decorator = ts.findAncestor(name, ts.isDecorator);
  return !!decorator && nameIn('class-transformer', calleeOf(decorator), codebase) === 'Type';
}

/** Passes the uses that `isRoot` selects on to bases and nested classes. */
function spread(
  uses: Roles['uses'],
  isRoot: (use: Use) => boolean,
  follows: (use: Use, held: Class) => boolean,
): Map<Class, Set<Use>> {
  const found = new Map([...uses].map(([node, own]) => [node, new Set(own.filter(isRoot))]));
  for (let isGrowing = true; isGrowing;) {
    isGrowing = false;
    for (const [node, roots] of found) {
      const { size } = roots;
      for (const use of uses.get(node)!) {
        if (!('holder' in use) || !follows(use, node)) continue;
        for (const root of found.get(use.holder) ?? []) roots.add(root);
      }
      isGrowing ||= roots.size > size;
    }
  }
  return new Map([...found].filter(([, roots]) => roots.size));
}

export function findRoles(codebase: Codebase): Roles {
  const classes = codebase.files.flatMap((file) => descendants(file, ts.isClassDeclaration));
  const uses = findUses(classes, codebase);
  const validated = new Set(classes.filter((node) => hasRules(node, codebase)));
  const requests = spread(
    uses,
    (use) => use.kind === 'request' || (use.kind === 'blocking' && !!use.isRequest),
    // A property may also name an entity or a custom constraint, which no request builds.
    (use, held) => use.kind === 'base' || validated.has(held) || isInTypeDecorator(use, codebase),
  );
  const responses = spread(
    uses,
    (use) => use.kind === 'response',
    () => true,
  );
  const unrouted = [...validated].filter((node) => !requests.has(node) && !responses.has(node));
  return { uses, requests, responses, unrouted };
}
