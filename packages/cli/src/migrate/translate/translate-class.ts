import type { Base, Cause, ClassModel, TranslateOptions, Translation } from '../model';
import { declaredType, isDocComment } from './declared-type';
import { fieldOf, type FieldCode } from './field';
import { classesIn, membersOfClass, type Member } from './members';
import { mapperName } from './references';
import { optionsOf } from './values';
import { keyCode, objectCode, Stays, Writer, type Entries } from './writer';

interface Field {
  readonly member: Member;
  readonly code: FieldCode | undefined;
  readonly writer: Writer;
}

/** A mapper that already has some of the fields. */
interface Start {
  readonly target: ClassModel;
  readonly fields: ReadonlyMap<string, FieldCode>;
}

function attempt<Result>(causes: Cause[], run: () => Result): Result | undefined {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof Stays)) throw error;
    causes.push(error.reason);
    return undefined;
  }
}

function fieldsOf(model: ClassModel, options: TranslateOptions, causes: Cause[]): Field[] {
  return membersOfClass(model).map((member) => {
    const writer = new Writer(model, options);
    return { member, writer, code: attempt(causes, () => fieldOf(member, writer)) };
  });
}

function schemaOptions(model: ClassModel): Entries {
  let options: Entries = { name: JSON.stringify(model.name) };
  for (const one of model.decorators) {
    const decorator = { ...one, file: model.file };
    if (one.name !== 'ApiSchema' || one.from !== '@nestjs/swagger')
      throw new Stays(
        decorator,
        `The class has @${one.name}`,
        'Give the request a class of its own, or convert this one by hand.',
      );
    const { name, description } = optionsOf(one.args[0], decorator);
    options = { name: name?.text ?? options.name, description: description?.text };
  }
  return options;
}

function startOf(base: Base | undefined, options: TranslateOptions): Start | undefined {
  const [target] = classesIn(base);
  // A derived mapper would inherit the description of its base.
  if (!target || target.decorators.length) return undefined;
  const fields = fieldsOf(target, options, []).flatMap(({ member, code }) =>
    code ? [[member.name, code] as const] : [],
  );
  return { target, fields: new Map(fields) };
}

function templateCode(fields: readonly Field[], model: ClassModel): string {
  const lines = fields.flatMap(({ member: { name, property }, code }) => [
    ...(model.properties.includes(property)
      ? property.comments.filter((one) => !isDocComment(one))
      : []),
    ...(code ? [`${keyCode(name)}: ${code.rule},`] : []),
  ]);
  return `{\n${lines.join('\n')}\n}`;
}

/** Reuses the fields of the base's mapper that are the same here, and writes the others out. */
function mapperCode(fields: readonly Field[], schema: Entries, writer: Writer): string {
  const { model, options } = writer;
  const start = startOf(model.base, options);
  const isShared = ({ member, code }: Field): boolean =>
    !!code &&
    !model.properties.includes(member.property) &&
    JSON.stringify(start?.fields.get(member.name)) === JSON.stringify(code);
  const shared = fields.filter(isShared).map(({ member }) => member.name);
  const own = fields.filter((field) => !isShared(field));
  for (const field of own) writer.include(field.writer);

  const docs = objectCode(
    Object.fromEntries(own.map(({ member, code }) => [member.name, code?.docs])),
  );
  const template = templateCode(own, model);
  if (!start || !shared.length) {
    const { whitelist, forbidNonWhitelisted } = options.pipe;
    const unknownKeys = whitelist && forbidNonWhitelisted ? "'error'" : undefined;
    return writer.call('mapper', template, objectCode({ ...schema, unknownKeys, docs }));
  }

  writer.needs.push(start.target);
  const base = writer.beside(start.target, mapperName(start.target));
  const dropped = [...start.fields.keys()].filter((key) => !shared.includes(key));
  const [derive, keys] = dropped.length < shared.length ? ['omit', dropped] : ['pick', shared];
  const settings = objectCode({ ...schema, docs });
  if (dropped.length && !own.length)
    return writer.call(derive, base, JSON.stringify(keys), settings);
  const kept = dropped.length ? writer.call(derive, base, JSON.stringify(keys)) : base;
  return writer.call('extend', kept, template, settings);
}

function distinct<Item>(items: readonly Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

/** Returns the code that replaces a DTO class, or the causes for which it must stay. */
export function translateClass(model: ClassModel, options: TranslateOptions): Translation {
  const { file, line } = model;
  const causes = classesIn(model.base)
    .filter((base) => !options.isConverted(base))
    .map(({ name }) => ({
      file,
      line,
      cause: `It extends ${name}, which stays`,
      cure: `Convert ${name} first.`,
    }));
  if (causes.length) return { causes };

  const schema = attempt(causes, () => schemaOptions(model));
  const fields = fieldsOf(model, options, causes);
  if (!schema || causes.length) return { causes: distinct(causes) };

  const writer = new Writer(model, options);
  const exported = model.exported ? 'export ' : '';
  const mapper = `${exported}const ${mapperName(model)} = ${mapperCode(fields, schema, writer)};`;
  const code = `${mapper}\n\n${exported}${declaredType(writer)}`;
  if (writer.causes.length) return { causes: distinct(writer.causes) };
  if (!options.pipe.whitelist)
    writer.note(model, `${model.name}: keys that it does not declare no longer reach the handler.`);
  return {
    code,
    imports: distinct(writer.imports),
    notes: distinct(writer.notes),
    needs: [...new Set(writer.needs)],
  };
}
