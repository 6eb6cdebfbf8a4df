// Reads what `@ApiProperty` publishes about a property.
import type { Expression } from '../model';
import type { Member, Placed } from './members';
import { transformsOf } from './transforms';
import { constantOf, membersOf, optionsOf, returnedBy } from './values';
import { Stays, type Entries, type Writer } from './writer';

export interface Published {
  readonly isPublished: boolean;
  readonly isRequired: boolean;
  /** The field's entry in the option `docs`. */
  readonly docs: Entries;
  /** Keywords that `docs` does not have, for the whole value. */
  readonly structure: Entries;
  /** The type of the value, or of its items. */
  readonly type?: Expression | undefined;
  readonly isList: boolean;
  /** The code of the list of an enum's members. */
  readonly members?: string | undefined;
  readonly enumName?: string | undefined;
}

const DOCS =
  /^(title|description|examples?|default|deprecated|readOnly|writeOnly|externalDocs|format|pattern|multipleOf|uniqueItems|m(in|ax)(imum|Length|Items|Properties)|x-.*)$/;
const STRUCTURE = ['items', 'properties', 'additionalProperties'];
const READ_APART = ['type', 'isArray', 'enum', 'enumName', 'required', 'nullable'];

function membersCode(source: Expression, code: () => string): string {
  if (source.kind === 'array') return code();
  // `Object.values` would list the names of a numeric enum too.
  const members = membersOf(source);
  const hasNumbers = members?.some((member) => typeof member === 'number');
  return hasNumbers ? JSON.stringify(members) : `Object.values(${code()})`;
}

export function publishedOf(member: Member, writer: Writer): Published {
  const decorators = member.decorators.filter(({ from }) => from === '@nestjs/swagger');
  const options = new Map<string, readonly [Expression, Placed]>();
  for (const decorator of decorators) {
    for (const [key, value] of Object.entries(optionsOf(decorator.args[0], decorator)))
      options.set(key, [value, decorator]);
  }

  const { exposedAs = member.name } = transformsOf(member, writer.options.pipe);
  const docs: Record<string, string> = {};
  const structure: Record<string, string> = {};
  for (const [key, [value, decorator]] of options) {
    if (READ_APART.includes(key)) continue;
    // A mapper publishes a field under the key that it reads.
    if (key === 'name' && constantOf(value)?.value === exposedAs) continue;
    if (STRUCTURE.includes(key) && constantOf(value))
      structure[key] = writer.quote(value, decorator);
    else if (DOCS.test(key) && !(key === 'examples' && value.kind === 'object'))
      docs[key] = writer.quote(value, decorator) + (value.kind === 'regexp' ? '.source' : '');
    else {
      const cure = 'Remove the option, run the command again, and restore it with annotate.';
      throw new Stays(decorator, `@${decorator.name} has the option ${key}`, cure);
    }
  }

  const valueOf = (key: string): unknown => constantOf(options.get(key)?.[0])?.value;
  const codeOf = (key: string): string | undefined => {
    const [value, decorator] = options.get(key) ?? [];
    return value && writer.quote(returnedBy(value) ?? value, decorator!);
  };
  const type = returnedBy(options.get('type')?.[0]);
  const choices = returnedBy(options.get('enum')?.[0]);
  return {
    isPublished: decorators.length > 0,
    isRequired: decorators.at(-1)?.name === 'ApiProperty' && valueOf('required') !== false,
    docs,
    structure,
    type: type?.kind === 'array' ? type.items[0] : type,
    isList: type?.kind === 'array' || valueOf('isArray') === true || valueOf('type') === 'array',
    members: choices && membersCode(choices, () => codeOf('enum')!),
    enumName: choices && codeOf('enumName'),
  };
}
