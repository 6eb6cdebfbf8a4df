import type { Schema } from '../spec/model';

export interface Scalar {
  converter:
    'string' | 'number' | 'integer' | 'boolean' | 'uuid' | 'email' | 'url' | 'dateOnly' | 'date';
  /** Code to append to the converter's name, such as `.with(...)`. */
  options?: string;
  type: 'string' | 'number' | 'boolean' | 'Date';
  /** Whether the converter has a `.strict` form. */
  isPlain?: boolean;
}

const TEXT_FORMATS = new Map<string | undefined, Scalar>([
  ['uuid', { converter: 'uuid', type: 'string' }],
  ['email', { converter: 'email', type: 'string' }],
  ['uri', { converter: 'url', type: 'string' }],
  ['date', { converter: 'dateOnly', type: 'string' }],
  ['date-time', { converter: 'date', type: 'Date' }],
]);
const UNIX_TIME: Scalar = {
  converter: 'date',
  options: ".with({ epoch: 'seconds' })",
  type: 'Date',
};

export function scalarOf(schema: Schema): Scalar | undefined {
  switch (schema.kind) {
    case 'string':
    case 'number':
    case 'integer': {
      if (schema.format === 'unix-time') return UNIX_TIME;
      const { kind } = schema;
      if (kind !== 'string') return { converter: kind, type: 'number', isPlain: true };
      return TEXT_FORMATS.get(schema.format) ?? { converter: kind, type: kind, isPlain: true };
    }
    case 'boolean':
      return { converter: 'boolean', type: 'boolean', isPlain: true };
    default:
      return undefined;
  }
}
