import { ts } from 'ts-morph';
import { CannotRun } from '../../terminal/exit';
import type { Cause, ClassModel, Note, PipeOptions } from '../model';
import { classReader, type ReadClass } from '../read/classes';
import type { Codebase } from '../read/codebase';
import { importGraph, type ImportGraph } from '../read/import-graph';
import type { Pipe } from '../read/pipe-options';
import { pipeFinder } from '../read/pipes';
import { isTypeUse, parseSource, placeOf, referencesIn } from '../read/syntax';
import type { Use } from '../read/uses';
import { translateClass } from '../translate/translate-class';
import { choosePipe, PIPE_FLAGS, type Route } from './choose-pipe';
import { fitNames, type Code } from './fit-names';
import { nameClash } from './name-clash';
import { findRoles, type Roles } from './roles';

interface Candidate extends ReadClass {
  readonly uses: readonly Use[];
  readonly routes: readonly Route[];
  readonly pipe?: PipeOptions;
}

export interface Conversion extends Code {
  readonly node: ts.ClassDeclaration;
  readonly model: ClassModel;
  readonly mapper: string;
  readonly uses: readonly Use[];
  readonly pipe: PipeOptions;
  /** The pipes that validated it. */
  readonly pipes: readonly Pipe[];
  readonly notes: readonly Note[];
}

export interface Decision {
  readonly converted: readonly Conversion[];
  readonly staying: readonly { readonly model: ClassModel; readonly causes: readonly Cause[] }[];
  readonly responses: readonly ts.ClassDeclaration[];
  readonly unrouted: readonly ts.ClassDeclaration[];
}

interface Round {
  readonly codebase: Codebase;
  readonly loadedBy: ImportGraph;
  /** The classes that nothing has ruled out yet. */
  readonly hopeful: ReadonlyMap<ClassModel, Candidate>;
}

const causeAt = (node: ts.Node, cause: string, cure: string): Cause => ({
  ...placeOf(node),
  cause,
  cure,
});

/** The causes that do not depend on what becomes of other classes. */
function ownCauses(candidate: Candidate, roles: Roles, codebase: Codebase): Cause[] {
  const { node, uses, pipe } = candidate;
  const causes = [...candidate.causes];
  for (const use of uses) if (use.kind === 'blocking') causes.push(use.cause);

  const [response] = roles.responses.get(node) ?? [];
  if (response) {
    const cure = 'Give the response a class or a mapper of its own.';
    causes.push(causeAt(response.name, 'it is also part of a response', cure));
  }
  for (const property of pipe?.implicitConversion ? candidate.unresolved : []) {
    const cause = `implicit conversion depends on the unknown type ${property.type!.getText()}`;
    causes.push(causeAt(property.name, cause, 'Install the dependencies, and run this again.'));
  }
  const clash = nameClash(node, uses, codebase);
  return clash ? [...causes, clash] : causes;
}

/** class-validator finds the rules of a base or a nested class on that class. */
function heldByStaying({ uses }: Candidate, { hopeful }: Round): Cause[] {
  const settled = new Set([...hopeful.values()].map(({ node }) => node));
  return uses.flatMap((use) => {
    if (!('holder' in use) || settled.has(use.holder)) return [];
    settled.add(use.holder);
    const holder = use.holder.name?.text ?? 'a class';
    const cause = `${holder} ${use.kind === 'base' ? 'extends' : 'holds'} it, and stays a class`;
    return causeAt(use.name, cause, `Convert ${holder} in the same run.`);
  });
}

function convert(candidate: Candidate, round: Round): Conversion | Cause[] {
  const { node, model, uses, pipe, routes } = candidate;
  const { codebase, hopeful, loadedBy } = round;
  const isConverted = (other: ClassModel): boolean => hopeful.has(other);
  const translation = translateClass(model, { pipe: pipe!, isConverted });
  if ('causes' in translation) return [...translation.causes];
  const stays = (cause: string, cure: string): Cause[] => [causeAt(node.name!, cause, cure)];

  const isInCycle = ({ file }: ClassModel): boolean =>
    file !== model.file &&
    loadedBy(codebase.project.getSourceFileOrThrow(file).compilerNode).has(node.getSourceFile());
  const cyclic = translation.needs.find(isInCycle);
  if (cyclic) {
    return stays(`its file and that of ${cyclic.name} import each other`, 'Break the cycle.');
  }
  const fitted = fitNames(translation, node, codebase);
  if (typeof fitted === 'string') {
    return stays(`its mapper needs the name ${fitted}, which is taken`, 'Rename what has it.');
  }
  const held = [...hopeful.values()].filter((other) =>
    other.uses.some((use) => 'holder' in use && use.holder === node),
  );
  const lost = referencesIn(parseSource('code.ts', fitted.code)).find(
    (name) => !isTypeUse(name) && held.some((other) => other.model.name === name.text),
  );
  if (lost) return stays(`a rule needs the class ${lost.text}`, 'Write that rule by hand.');

  const pipes = routes.flatMap((route) => route.pipes);
  const { notes } = translation;
  return { ...fitted, node, model, mapper: `to${model.name}`, uses, pipe: pipe!, pipes, notes };
}

function findCandidates(
  roles: Roles,
  { codebase, loadedBy }: Omit<Round, 'hopeful'>,
  flags?: PipeOptions,
): Candidate[] {
  const read = classReader(codebase);
  const pipesOn = pipeFinder(codebase, loadedBy);
  return [...roles.requests]
    .filter(([node]) => codebase.isSelected(node.getSourceFile().fileName))
    .map(([node, roots]) => {
      const routes = [...roots].flatMap((use) =>
        use.kind === 'request'
          ? pipesOn(use.decorator).map((served) => ({ ...placeOf(use.name), ...served }))
          : [],
      );
      const found = { ...read(node), uses: roles.uses.get(node)!, routes };
      if (!routes.length) return found;
      const chosen = choosePipe(routes, flags);
      return 'cause' in chosen
        ? { ...found, causes: [...found.causes, chosen] }
        : { ...found, pipe: chosen };
    });
}

/** Starts from every request class, and rules classes out until the rest can convert together. */
export function decide(codebase: Codebase, flags?: PipeOptions): Decision {
  const roles = findRoles(codebase);
  const loadedBy = importGraph(codebase);
  const candidates = findCandidates(roles, { codebase, loadedBy }, flags);
  const routes = candidates.flatMap((candidate) => candidate.routes);
  if (!flags && routes.length && routes.every(({ pipes }) => !pipes.length)) {
    throw new CannotRun(`found no ValidationPipe. State its options: ${PIPE_FLAGS}`);
  }

  const causes = new Map(candidates.map((one) => [one, ownCauses(one, roles, codebase)]));
  for (;;) {
    const open = candidates.filter((one) => !causes.get(one)!.length);
    const round = { codebase, loadedBy, hopeful: new Map(open.map((one) => [one.model, one])) };
    const converted: Conversion[] = [];
    for (const candidate of open) {
      // Without a pipe, only a class that stays leads to it, and a later round finds that one.
      const result = candidate.pipe ? convert(candidate, round) : [];
      const found =
        Array.isArray(result) && result.length ? result : heldByStaying(candidate, round);
      if (found.length) causes.set(candidate, found);
      else if (!Array.isArray(result)) converted.push(result);
    }
    if (converted.length < open.length) continue;

    const isListed = (node: ts.ClassDeclaration): boolean =>
      codebase.isSelected(node.getSourceFile().fileName) && !roles.requests.has(node);
    return {
      converted,
      staying: [...causes]
        .filter(([, found]) => found.length)
        .map(([{ model }, found]) => ({ model, causes: found })),
      responses: [...roles.responses.keys()].filter(isListed),
      unrouted: roles.unrouted.filter(isListed),
    };
  }
}
