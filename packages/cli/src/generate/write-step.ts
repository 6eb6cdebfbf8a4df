import type { Schema, SchemaOf } from '../spec/model';
import { allowsNull } from './branches';
import { fieldsOf, type Field } from './names';
import { scalarOf, type Scalar } from './scalars';
import type { Scope } from './scope';
import { findsKey, type SourceCase } from './source-case';
import { literal, pathTo, propertyKey } from './text';
import { addsNull, isRequired, isUnknown, othersName, writeBareType } from './write-type';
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

  /** A step for a helper function, through which no option is inherited. */
  detached(write: (writer: StepWriter) => string): string {
    const writer = new StepWriter(this.scope, this.sourceCase);
    const step = write(writer);
    return writer.needsCase ? this.scope.call('mapper', step, `{ ${writer.options()} }`) : step;
  }

  /** The step without the `null` that it may allow. */
  bareStep(schema: Schema): string {
    const { scope } = this;
    switch (schema.kind) {
      case 'ref': {
        const { mapper } = scope.namesOf(schema.name);
        return scope.declared.has(schema.name) ? mapper : scope.call('lazy', `() => ${mapper}`);
      }
      case 'unknown':
        return scope.helper('unchanged');
      case 'null':
        return scope.call('check', scope.helper('isNull'), "'must be null'");
      case 'enum':
        return scope.call('oneOf', `[${schema.values.map(literal).join(', ')}]`);
      case 'array':
        return scope.call('each', this.step(schema.items));
      case 'tuple':
        return this.tuple(schema);
      case 'object':
        return this.object(schema);
      case 'union':
        return writeUnion(this, schema);
      default: {
        const { converter, options = '' } = scalarOf(schema) as Scalar;
        return scope.core(converter) + options;
      }
    }
  }

  private tuple(schema: SchemaOf<'tuple'>): string {
    const write = (item: Schema): string => this.detached((writer) => writer.step(item));
    const parameters = [schema.minItems, `[${schema.items.map(write).join(', ')}]`];
    if (schema.rest) parameters.push(write(schema.rest));
    const type = writeBareType(this.scope, schema);
    return `${this.scope.helper('tuple')}<${type}>(${parameters.join(', ')})`;
  }

  private object({ properties, additional }: SchemaOf<'object'>): string {
    const { scope } = this;
    const dictionary = additional && scope.call('record', this.step(additional));
    if (!properties.length) return dictionary ?? '{}';

    const fields = fieldsOf(properties);
    const rules = fields.map((field) => `${propertyKey(field.name)}: ${this.rule(field)}`);
    if (dictionary) {
      const keys = fields.map(({ key }) => literal(key)).join(', ');
      const others = `${scope.helper('keysBesides')}(${keys})`;
      rules.push(`${othersName(fields)}: ['.', ${others}, ${scope.call('optional', dictionary)}]`);
    }
    return `{${rules.length > 1 ? '\n' : ''}${rules.join(',\n')}}`;
  }

  private rule(field: Field): string {
    const { scope } = this;
    const { schema, key, name } = field;
    const isOptional = !isRequired(scope, field);
    if (schema.kind === 'unknown' && !isOptional) return pathTo(key);

    let step = this.bareStep(schema);
    // Alone, `optional` would leave a `null` out, even where the step could hold it.
    const takesNull = allowsNull(scope.spec, schema) || isUnknown(scope, schema);
    if (isOptional ? takesNull : addsNull(scope, schema)) step = scope.call('nullable', step);
    if (isOptional) step = scope.call('optional', step);

    // Without a path, a template would read the source of its parent.
    if (step.startsWith('{') || !findsKey(field, this.sourceCase)) {
      return `[${pathTo(key)}, ${step}]`;
    }
    this.needsCase ||= name !== key;
    return step;
  }
}
