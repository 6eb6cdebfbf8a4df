// Reads the validators of a property.
import type { Expression } from '../model';
import { IF_DEFINED, isValidator, type Member, type Placed } from './members';
import { CONSTRAINTS, RULES, type Test } from './rule-table';
import { constantOf, isGiven, membersOf, optionsOf } from './values';
import { Stays, type Writer } from './writer';

export interface Rule extends Test {
  readonly decorator: Placed;
  readonly each: boolean;
  readonly hasOwnMessage: boolean;
  /** The code of the message and the options of its `check`. */
  readonly report: () => readonly [message: string, options: string];
}

const WITHOUT_TEST = ['IsOptional', IF_DEFINED, 'Allow', 'ValidateNested'];

export const BY_HAND = 'Convert the class by hand, with check(predicate, message) for this rule.';

function splitArguments({ name, args }: Placed, arity: number): [Expression[], Expression?] {
  // These two also accept the options in place of their last argument.
  const isEarly = ['Matches', 'ArrayUnique'].includes(name) && args[arity - 1]?.kind === 'object';
  const own = args.slice(0, isEarly ? arity - 1 : arity);
  const options = args[isEarly ? arity - 1 : arity];
  while (own.length && !isGiven(own.at(-1))) own.pop();
  return [own, options];
}

function readOptions(
  decorator: Placed,
  argument?: Expression,
): { each: boolean; message?: string } {
  const { each, message, ...others } = optionsOf(argument, decorator);
  // `always` has an effect only with groups.
  const other = Object.keys(others).find((key) => key !== 'always');
  if (other) {
    const cure =
      other === 'groups' ? 'Make one mapper for each group, with pick, omit and extend.' : BY_HAND;
    throw new Stays(decorator, `@${decorator.name} has the option ${other}`, cure);
  }
  if (each && each.kind !== 'literal')
    throw new Stays(
      decorator,
      `The option each of @${decorator.name} is computed`,
      'Write true or false.',
    );
  const text = constantOf(message)?.value;
  if (message && (typeof text !== 'string' || text.includes('$value'))) {
    const cure = "Use fixed text, or build the text in RemoldModule's message function.";
    throw new Stays(decorator, `The message of @${decorator.name} is computed`, cure);
  }
  return { each: !!each?.value, ...(text ? { message: text as string } : {}) };
}

/** What `$constraint1` and `$constraint2` stand for: text, or code that returns it. */
function constraintAt(
  index: number,
  name: string,
  args: readonly Expression[],
): string | { code: string } {
  const isMembers = name === 'IsEnum' ? index === 1 : name === 'IsIn';
  const argument = args[isMembers ? 0 : index];
  if (!argument) return 'undefined';
  if (isMembers) {
    const list = name === 'IsEnum' ? `Object.values(${argument.text})` : argument.text;
    return membersOf(argument)?.join(', ') ?? { code: `${list}.join(', ')` };
  }
  if (argument.kind === 'literal') return String(argument.value);
  return argument.kind === 'regexp' && argument.text.startsWith('/')
    ? argument.text
    : { code: argument.text };
}

function messageCode(template: string, fill: (token: string) => string | { code: string }): string {
  const parts = template
    .split(/(\$constraint[12]|\$property|\$target)/)
    .map((part, index) => (index % 2 ? fill(part) : part));
  if (parts.every((part) => typeof part === 'string')) return JSON.stringify(parts.join(''));
  const escaped = parts.map((part) =>
    typeof part === 'string' ? part.replace(/[\\`$]/g, '\\$&') : `\${${part.code}}`,
  );
  return `\`${escaped.join('')}\``;
}

function readRule(decorator: Placed, property: string, writer: Writer): Rule[] {
  const { name } = decorator;
  if (WITHOUT_TEST.includes(name)) {
    const { message } = readOptions(decorator, decorator.args[0]);
    if (message && name === 'ValidateNested')
      writer.note(decorator, `${property}: a value that is no object gets remold's message.`);
    return [];
  }
  if (!Object.hasOwn(RULES, name)) {
    const cure =
      name === 'ValidateIf'
        ? 'Convert the class by hand, with variant, when or checkFields.'
        : BY_HAND;
    throw new Stays(decorator, `${property} has @${name}`, cure);
  }
  const { arity, read } = RULES[name]!;
  const [args, options] = splitArguments(decorator, arity);
  const { each, message } = readOptions(decorator, options);
  const code = args.map((argument) => {
    const text = writer.quote(argument, decorator);
    // An operator would bind to the code around it.
    return argument.kind === 'other' && /\s(as|[?|&])/.test(text) ? `(${text})` : text;
  });
  const test = read(args, code);
  if (!test) throw new Stays(decorator, `@${name} has arguments that no step matches`, BY_HAND);

  const fill = (token: string): string | { code: string } => {
    if (token === '$property') return property;
    if (token === '$target') return writer.model.name;
    return constraintAt(Number(token.at(-1)) - 1, name, args);
  };
  const template = message ?? `${each ? 'each value in ' : ''}$property ${test.message}`;
  const reason = CONSTRAINTS[name] ?? name[0]!.toLowerCase() + name.slice(1);
  const report = () => [messageCode(template, fill), `{ reason: '${reason}' }`] as const;
  return [{ ...test, decorator, each, hasOwnMessage: !!message, report }];
}

/** The rules of a property in the order in which class-validator runs them, from the bottom up. */
export function rulesOf(member: Member, writer: Writer): Rule[] {
  return member.decorators
    .filter(isValidator)
    .flatMap((decorator) => readRule(decorator, member.name, writer))
    .reverse();
}
