import { isList, resolve, type Schema, type SchemaOf } from '../spec/model';
import { allowsNull, isUnknown } from './branches';
import { limitsOf, writeLimits } from './limits';
import { fieldsOf, othersName, type Field } from './names';
import { scalarOf, type Scalar } from './scalars';
import type { Scope } from './scope';
import type { Marked } from './sides/side';
import { findsKey, type SourceCase } from './source-case';
import { literal, pathTo, propertyKey } from './text';
import { writeDefault } from './write-default';
import { addsNull, dictionaryType } from './write-type';
import { writeUnion } from './write-union';

/** Writes the steps of one `mapper(...)` call. */
export class StepWriter {
  private needsCase = false;

  constructor(
    readonly scope: Scope,
    private readonly sourceCase: SourceCase,
  ) {}

  /** The options that the steps written so far rely on. */
  options(): string[] {
    return this.needsCase ? [`sourceCase: '${this.sourceCase}'`] : [];
  }

  step(schema: Schema): string {
    const step = this.bareStep(schema);
    return addsNull(this.scope, schema) ? this.scope.call('nullable', step) : step;
  }

  /** The step without its `nullable` wrapper. */
  bareStep(schema: Schema): string {
    const { scope } = this;
    switch (schema.kind) {
      case 'ref': {
        const { mapper } = scope.namesOf(schema.name);
        const step = scope.declared.has(schema.name)
          ? mapper
          : scope.call('lazy', `() => ${mapper}`);
        return isList(resolve(scope.spec, schema)) ? this.limitedList(schema, step) : step;
      }
      case 'unknown':
        return scope.core('asIs');
      case 'null':
        return scope.call(
          'check',
          '(value: unknown): value is null => value === null',
          "'must be null'",
        );
      case 'enum':
        return scope.call('oneOf', `[${schema.values.map(literal).join(', ')}]`);
      case 'array': {
        const limits = limitsOf(schema, scope.warn).map(writeLimits);
        return scope.call('each', this.step(schema.items), ...limits);
      }
      case 'tuple':
        return this.tuple(schema);
      case 'object':
        return this.object(schema);
      case 'union':
        return writeUnion(this, schema);
      default:
        return this.scalar(schema);
    }
  }

  /** A converter with its limits. Pass `strict` only if the converter has a `.strict` form. */
  scalar(schema: Schema, { strict = false } = {}): string {
    const { scope } = this;
    const { converter, options = '', isPlain } = scalarOf(schema) as Scalar;
    const form = strict ? '.strict' : '';
    const steps = limitsOf(schema, scope.warn).map(
      (limits) => `${scope.core(schema.kind)}${form}.with(${writeLimits(limits)})`,
    );
    if (!isPlain || !steps.length) steps.push(scope.core(converter) + form + options);
    return steps.length > 1 ? scope.call('pipe', ...steps) : (steps[0] as string);
  }

  /** Checks list limits first, for a step such as `tuple` that has no options for them. */
  private limitedList(schema: Schema, step: string): string {
    const { scope } = this;
    const [limits] = limitsOf(schema, scope.warn);
    if (!limits) return step;
    return scope.call('pipe', scope.call('each', scope.core('asIs'), writeLimits(limits)), step);
  }

  private tuple(schema: SchemaOf<'tuple'>): string {
    const { items, minItems, rest, limits = {} } = schema;
    const places = `[${items.map((item) => this.step(item)).join(', ')}]`;
    const options = minItems < items.length ? [`min: ${minItems}`] : [];
    if (rest) options.push(`rest: ${this.step(rest)}`);
    const step = this.scope.call('tuple', places, ...(options.length ? [`{ ${options} }`] : []));
    const saysMore = rest || limits.uniqueItems || Number(limits.maxItems) < items.length;
    return saysMore ? this.limitedList(schema, step) : step;
  }

  private object({ properties, additional, except = [] }: Marked & { kind: 'object' }): string {
    const { scope } = this;
    const fields = fieldsOf(properties);
    const rules = fields
      .filter(({ withheld }) => !withheld)
      .map((field) => `${propertyKey(field.name)}: ${this.rule(field)}`);

    if (additional) {
      const values = this.step(additional);
      const barred = [
        ...fields.filter(({ withheld }) => withheld).map(({ key }) => key),
        ...except,
      ];
      if (!fields.length && !barred.length) return scope.call('record', values);
      const options = barred.length ? [`{ except: [${barred.map(literal).join(', ')}] }`] : [];
      const others = scope.call('otherKeys', values, ...options);
      if (!fields.length) return this.ungrouped(others, additional);
      rules.push(`${othersName(fields)}: ${others}`);
    }
    return `{${rules.length > 1 ? '\n' : ''}${rules.join(',\n')}}`;
  }

  /** A dictionary with excluded keys. `otherKeys` nests its result under a key, so this unwraps it. */
  private ungrouped(others: string, values: Schema): string {
    const { scope } = this;
    const unwrap = `({ others }: { others?: ${dictionaryType(scope, values)} }) => others ?? {}`;
    const unwrapped = scope.call('codec', unwrap, '(others) => ({ others })');
    return scope.call('pipe', `{ others: ${others} }`, unwrapped);
  }

  /** Parses a parameter's text before its step. */
  private decoded({ encoding }: Field, step: string): string {
    const { scope } = this;
    if (!encoding) return step;
    if (encoding === 'json') return scope.call('pipe', scope.core('json'), step);
    const separator = literal(encoding.separator);
    const split = `(text) => (text ? text.split(${separator}) : [])`;
    const join = `(items) => items.join(${separator})`;
    const list = scope.call('codec', scope.call('pipe', scope.core('string'), split), join);
    return scope.call('pipe', list, step);
  }

  private rule(field: Field): string {
    const { scope } = this;
    const { schema, key, name, required } = field;
    const filled = writeDefault(scope, field);
    const mayBeMissing = !required || filled !== undefined;
    const path = field.nestedPath
      ? scope.call('firstOf', pathTo(key), literal(field.nestedPath))
      : pathTo(key);
    if (schema.kind === 'unknown' && !mayBeMissing && !field.encoding) return path;

    const bare = field.encoding === 'json' ? this.step(schema) : this.bareStep(schema);
    let step = this.decoded(field, bare);
    // `optional` alone would drop a `null`, even if the inner step accepts it.
    const acceptsNull = allowsNull(scope.spec, schema) || isUnknown(scope.spec, schema);
    if (mayBeMissing ? acceptsNull : addsNull(scope, schema)) step = scope.call('nullable', step);
    if (filled !== undefined) step = scope.call('withDefault', step, filled);
    else if (!required) step = scope.call('optional', step);

    // A nested template needs a path, or it would read its parent's source.
    if (step.startsWith('{') || field.nestedPath || !findsKey(field, this.sourceCase)) {
      return `[${path}, ${step}]`;
    }
    this.needsCase ||= name !== key;
    return step;
  }
}
