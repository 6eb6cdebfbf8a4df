// Writes the step for one value, a property's or an item's, from the rules that apply to it.
import type { Kind } from './rule-table';
import { BY_HAND, type Rule } from './rules';
import { membersOf } from './values';
import { objectCode, Stays, type Entries, type Writer } from './writer';

export interface ValuePlan {
  readonly rules: readonly Rule[];
  /** Writes the step that reads the value in place of a converter, given the limits of a list. */
  readonly reader?: ((limits: string | undefined) => string) | undefined;
  /** Writes the step for a value whose type no rule checks. */
  readonly untyped: () => string;
  readonly tidying?: Entries | undefined;
  /** The step is under `optional` or a default, where a form's blank text passes a limit of `string`. */
  readonly mayBeAbsent?: boolean;
}

export interface ValueStep {
  readonly code: string;
  /** What the checks would add to the schema, if it could see into them. */
  readonly keywords: Entries;
  /** The step is one `oneOf`. */
  readonly isChoice?: boolean;
}

const GUARDS: Readonly<Record<Kind, string>> = {
  string: "typeof value === 'string'",
  number: "typeof value === 'number'",
  boolean: "typeof value === 'boolean'",
  date: 'value instanceof Date && !Number.isNaN(value.getTime())',
  array: 'Array.isArray(value)',
  object: "typeof value === 'object' && value !== null && !Array.isArray(value)",
};

export function kindOf(rules: readonly Rule[]): Kind | undefined {
  const [first, ...others] = rules.filter(({ kind }) => kind);
  const other = others.find(({ kind }) => kind !== first!.kind);
  if (!other) return first?.kind;
  const cause = `No value passes both @${other.decorator.name} and @${first!.decorator.name}`;
  throw new Stays(other.decorator, cause, 'Remove one of them, or add { each: true }.');
}

function checkCode(rule: Rule, isGuarded: boolean, writer: Writer): string {
  const condition = [isGuarded && rule.kind && GUARDS[rule.kind], rule.condition]
    .filter(Boolean)
    .join(' && ');
  if (/\bvalidator\./.test(condition))
    writer.imports.push({ name: 'validator', from: 'validator', exported: 'default' });
  const predicate =
    condition === GUARDS.array
      ? 'Array.isArray'
      : `(value${isGuarded ? ': unknown' : ''}) => ${condition}`;
  return writer.call('check', predicate, ...rule.report());
}

function choiceCode({ choices, decorator }: Rule, writer: Writer): string {
  const members = membersOf(choices!);
  if (choices!.kind !== 'enum' || members!.every((member) => typeof member === 'string'))
    return writer.call('oneOf.strict', choices!.text);
  writer.note(
    decorator,
    `@IsEnum also accepted the names of ${choices!.text}'s members, and so does the mapper.`,
  );
  const isNumeric = members!.every((member) => typeof member === 'number');
  const keywords = objectCode({
    type: isNumeric ? "'number'" : undefined,
    enum: JSON.stringify(members),
  });
  return writer.call(
    'annotate',
    writer.call('oneOf.strict', `Object.values(${choices!.text})`),
    keywords,
  );
}

function converterCode(kind: Kind, limits: string | undefined, writer: Writer): string {
  if (kind === 'object') return writer.call('record', writer.use('asIs'));
  if (kind === 'array') return writer.call('each', writer.use('asIs'), limits);
  if (kind === 'date') return writer.use('date');
  return writer.use(`${kind}.strict`) + (limits ? `.with(${limits})` : '');
}

/** A known kind settles `@IsNotEmpty`, apart from empty text. */
function refined(rule: Rule, kind: Kind | undefined): Rule {
  if (rule.decorator.name !== 'IsNotEmpty' || !kind || rule.hasOwnMessage) return rule;
  return kind === 'string'
    ? { ...rule, kind, condition: "value !== ''", limits: { min: '1' } }
    : { ...rule, isImplied: true };
}

export function valueStep(plan: ValuePlan, writer: Writer): ValueStep {
  const { tidying, reader } = plan;
  const kind = kindOf(plan.rules) ?? (tidying && 'string');
  const rules = plan.rules.map((rule) => refined(rule, kind));
  const choice = rules.find(({ choices }) => choices);
  const members = choice && membersOf(choice.choices!);
  if (choice && (reader || (kind && members?.some((member) => typeof member !== kind))))
    throw new Stays(
      choice.decorator,
      `@${choice.decorator.name} lists values that another rule refuses`,
      BY_HAND,
    );

  const limits: Record<string, string | undefined> = { ...tidying };
  const keywords: Record<string, string | undefined> = {};
  const before: string[] = [];
  const after: string[] = [];
  for (const rule of rules) {
    const isFolded =
      rule.limits &&
      !rule.hasOwnMessage &&
      !(kind === 'string' && plan.mayBeAbsent) &&
      Object.keys(rule.limits).every((key) => !(key in limits));
    for (const [key, code] of Object.entries((isFolded ? rule.limits : rule.keywords) ?? {}))
      if (code) (isFolded ? limits : keywords)[key] = code;
    if (isFolded) continue;

    // `nested` accepts a list too, so it does not settle `@IsObject`.
    const isSettled = rule.isImplied && !(reader && rule.kind === 'object');
    const isImplied = rule === choice || (isSettled && (kind ?? choice ?? reader));
    const isEmptyChoice = rule.decorator.name === 'IsNotEmpty' && members && !members.includes('');
    // A rule with its own message runs first, so that the converter does not report in its place.
    if (rule.hasOwnMessage) (tidying ? after : before).push(checkCode(rule, true, writer));
    else if (isImplied || isEmptyChoice) continue;
    // Rules on a list or an object see it as it was sent, before any key is stripped.
    else if (!kind || reader) before.push(checkCode(rule, true, writer));
    else after.push(checkCode(rule, !rule.kind, writer));
  }
  // `each` alone would read a query's single value as a list of one.
  if (kind === 'array' && !before.some((code) => code.includes('Array.isArray'))) {
    const list = rules.find(({ decorator }) => decorator.name === 'IsArray');
    before.push(checkCode(list ?? rules.find((rule) => rule.kind)!, true, writer));
  }

  const options = objectCode(limits);
  const steps = choice ? [choiceCode(choice, writer)] : [];
  if (reader) steps.push(reader(options));
  else if (tidying) steps.unshift(converterCode('string', options, writer));
  else if (kind && (!members || options || after.length))
    steps.push(converterCode(kind, options, writer));
  else if (!choice) steps.push(plan.untyped());
  if (tidying && members) keywords.enum = JSON.stringify(members);
  const all = [...before, ...steps, ...after];
  return { code: writer.pipe(all), keywords, isChoice: !!choice && all.length === 1 };
}
