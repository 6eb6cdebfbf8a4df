// Writes the rule for one property.
import { has, requireExact, requireKnownDecorators } from './exactness';
import { IF_DEFINED, isValidator, type Member } from './members';
import { referenceTo } from './references';
import { rulesOf, type Rule } from './rules';
import { publishedOf, type Published } from './swagger';
import { transformsOf, type Transforms } from './transforms';
import { describingStep, isDeclaredList } from './unchecked-type';
import { kindOf, valueStep, type ValueStep } from './value-step';
import { constantOf } from './values';
import { objectCode, Stays, type Writer } from './writer';

export interface FieldCode {
  readonly rule: string;
  readonly docs: string | undefined;
}

interface Reading {
  readonly member: Member;
  readonly rules: readonly Rule[];
  readonly transforms: Transforms;
  readonly published: Published;
}

/** Adds what Swagger published about one value, or one item, beyond `docs`. */
function described(
  step: ValueStep,
  { published, rules }: Reading,
  isItem: boolean,
  writer: Writer,
): ValueStep {
  const { members, enumName, type } = published;
  const named = (code: string): string => writer.call('mapper', code, `{ name: ${enumName} }`);
  if (enumName && step.isChoice) return { ...step, code: named(step.code) };
  if (enumName) {
    // Only a mapper that is nothing but a choice shares its component with the enum's other uses.
    const schema = writer.call('unchecked', named(writer.call('oneOf.strict', members)));
    return { code: writer.pipe([schema, step.code]), keywords: {} };
  }
  const isInteger =
    constantOf(type)?.value === 'integer' && rules.some(({ kind }) => kind === 'number');
  const keywords = objectCode({
    ...(isItem && step.keywords),
    ...(isInteger && { type: "'integer'" }),
    ...(members && !rules.some(({ choices }) => choices) && { enum: members }),
  });
  return {
    code: keywords ? writer.call('annotate', step.code, keywords) : step.code,
    keywords: isItem ? {} : step.keywords,
  };
}

/** The step for a value that is present and is not skipped as `null`. */
function presentStep(reading: Reading, mayBeAbsent: boolean, writer: Writer): ValueStep {
  const { member, rules, transforms, published } = reading;
  const { target, tidying } = transforms;
  const isNested = has(member, 'ValidateNested');
  const untyped = (isList: boolean): string => {
    const item = describingStep(member, published, target, writer);
    const step = isList ? writer.call('each', item ?? writer.use('asIs')) : item;
    return step ? writer.call('unchecked', step) : writer.use('asIs');
  };
  const one = (own: readonly Rule[], isItem: boolean): ValueStep => {
    const reader = (): string => writer.call('nested', referenceTo(target!, writer));
    const isWholeList = !isItem && isDeclaredList(member, published);
    const plan = {
      rules: own,
      reader: isNested ? reader : undefined,
      untyped: () => untyped(isWholeList),
      tidying: tidying?.options,
      mayBeAbsent: mayBeAbsent && !isItem,
    };
    const step = valueStep(plan, writer);
    return isWholeList && !kindOf(own) ? step : described(step, reading, isItem, writer);
  };

  const ofItems = rules.filter(({ each }) => each);
  const ofWhole = rules.filter(({ each }) => !each);
  const kind = kindOf(ofWhole);
  const mayBeList = ofItems.length > 0 || (isNested && isDeclaredList(member, published));
  const isSingle = !!kind || ofWhole.some(({ choices }) => choices);
  if (kind !== 'array' && (isSingle || !mayBeList)) return one(rules, false);

  const item = one(ofItems, true).code;
  const list = (limits?: string): string => writer.call('each', item, limits);
  const listOrItem = (): string => writer.call('oneOrMany', item);
  return valueStep(
    { rules: ofWhole, untyped: listOrItem, reader: kind ? list : undefined },
    writer,
  );
}

function isCertainToPass(value: unknown, { rules, member }: Reading): boolean {
  const kindOfValue = (one: unknown): string => (Array.isArray(one) ? 'array' : typeof one);
  const passes = (rule: Rule, one: unknown): boolean =>
    one !== null &&
    (rule.kind ?? kindOfValue(one)) === kindOfValue(one) &&
    !!rule.passes?.(one as never);
  if (has(member, 'ValidateNested') && !(Array.isArray(value) && !value.length)) return false;
  return rules.every((rule) =>
    rule.each && Array.isArray(value)
      ? value.every((item) => passes(rule, item))
      : passes(rule, value),
  );
}

/** Wraps the step in what happens to a missing value and to `null`. */
function withPresence(reading: Reading, writer: Writer): ValueStep {
  const { member, rules, transforms, published } = reading;
  const { cast, tidying, exposedAs } = transforms;
  const { initial } = exposedAs === undefined ? member : { initial: undefined };
  const hasInitial = !!initial && initial.expression.text !== 'undefined';
  const skipsNull = has(member, 'IsOptional');
  // `@Expose` runs a transform on a missing value too.
  const throwsIfMissing = exposedAs !== undefined && tidying?.ifNull === 'throw';
  const isOptional = (skipsNull || has(member, IF_DEFINED) || !rules.length) && !throwsIfMissing;
  const allowsNull = skipsNull || (!rules.length && !has(member, 'ValidateNested'));

  const present = presentStep(reading, isOptional || hasInitial, writer);
  const structure = objectCode(published.structure);
  let step = structure ? writer.call('annotate', present.code, structure) : present.code;
  if (cast) step = writer.call('cast', cast, step);
  const keepsNull = allowsNull && (tidying?.ifNull ?? 'keep') === 'keep';
  if (keepsNull) step = writer.call('nullable', step);

  if (hasInitial) {
    const constant = constantOf(initial.expression);
    const value = writer.quote(initial.expression, initial);
    const code = writer.call(
      keepsNull ? 'withDefault' : 'withDefault.strict',
      step,
      constant ? value : `() => (${value})`,
    );
    const isValid =
      (!rules.length && !has(member, 'ValidateNested')) ||
      (constant &&
        (constant.value === null ? keepsNull : isCertainToPass(constant.value, reading)));
    // class-validator checks an initial value too, and `withDefault` does not.
    return { ...present, code: isValid ? code : writer.pipe([code, step]) };
  }
  if (!isOptional) {
    if (rules.some(({ hasOwnMessage }) => hasOwnMessage))
      writer.note(
        member,
        `${member.name}: a missing value gets remold's message, not the rule's own.`,
      );
    return { ...present, code: step };
  }
  if (published.isRequired && !has(member, 'IsOptional') && !has(member, IF_DEFINED))
    writer.note(
      member,
      `${member.name} was published as required, but no rule required it. The schema now says so.`,
    );
  const dropsNull = tidying?.ifNull === 'drop';
  return {
    ...present,
    code: writer.call(keepsNull || dropsNull ? 'optional' : 'optional.strict', step),
  };
}

function noteDifferences({ member, rules, transforms }: Reading, writer: Writer): void {
  const { name } = member;
  const { exposedAs = name } = transforms;
  const isFinite =
    has(member, 'IsNumber') || has(member, 'IsInt') || (has(member, 'Min') && has(member, 'Max'));
  if (!isFinite && rules.some(({ kind }) => kind === 'number'))
    writer.note(member, `${name}: Infinity is now refused.`);
  if (exposedAs !== name)
    writer.note(member, `${name} is read, and published, only as ${exposedAs}.`);
  if (
    writer.options.pipe.implicitConversion &&
    member.designType === 'Array' &&
    !has(member, 'Type')
  )
    writer.note(
      member,
      `${name}: an object is now refused. Implicit conversion made it an empty list.`,
    );
}

/** Returns `undefined` for a property that the pipe never let through. */
export function fieldOf(member: Member, writer: Writer): FieldCode | undefined {
  const { pipe } = writer.options;
  requireKnownDecorators(member);
  if (pipe.whitelist && !member.decorators.some(isValidator)) {
    if (pipe.forbidNonWhitelisted && member.initial) {
      const cause = `${member.name} has an initial value and no validator, so the pipe refuses every request`;
      throw new Stays(member, cause, 'Add a validator, or @Allow().');
    }
    const fate = pipe.forbidNonWhitelisted ? 'refused' : 'stripped';
    writer.note(
      member,
      `${member.name} has no validator, so the pipe ${fate} it. It is in neither the mapper nor its schema.`,
    );
    return undefined;
  }
  const rules = rulesOf(member, writer);
  const transforms = transformsOf(member, pipe);
  requireExact(member, rules, transforms, writer);
  const reading = { member, rules, transforms, published: publishedOf(member, writer) };
  noteDifferences(reading, writer);

  const { code, keywords } = withPresence(reading, writer);
  const { exposedAs = member.name } = transforms;
  const path = /^\w+$/.test(exposedAs) ? exposedAs : `[${JSON.stringify(exposedAs)}]`;
  const docs = { ...keywords, ...reading.published.docs };
  const isOnlyDescribed = Object.keys(docs).join() === 'description';
  return {
    rule: exposedAs === member.name ? code : `[${JSON.stringify(path)}, ${code}]`,
    docs: isOnlyDescribed ? docs.description : objectCode(docs),
  };
}
