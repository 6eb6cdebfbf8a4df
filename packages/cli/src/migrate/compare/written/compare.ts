/** The text of `compare.ts` in the user's project. */
export const COMPARE = String.raw`
import { ValidationPipe, type Type, type ValidationError, type ValidationPipeOptions } from '@nestjs/common';
import { inputsFor, type Hints, type Input } from './inputs{{extension}}';
import { seeded } from './values{{extension}}';

export interface Pair extends Hints {
  name: string;
  old: Type;
  mapper: { '~standard': { validate(input: unknown): unknown } };
}

const SEED = 20240229;
const DIFFERENCES_SHOWN = 5;
const REFUSED = 'refused';

/** Text that is the same for equal values, whatever their class, key order or undefined keys. */
function show(value: unknown): string {
  if (value instanceof Date) return 'Date(' + value.toJSON() + ')';
  if (Array.isArray(value)) return '[' + value.map(show).join(', ') + ']';
  if (typeof value === 'string') return JSON.stringify(value);
  if (!value || typeof value !== 'object') return String(value);
  const entries = Object.entries(value as object).filter(([, item]) => item !== undefined);
  return '{ ' + entries.map(([key, item]) => key + ': ' + show(item)).sort().join(', ') + ' }';
}

/** A fresh copy as a server would parse it, since the pipe changes its input. */
const sent = (input: Input): Input => JSON.parse(JSON.stringify(input));

/** Throws unless the mapper accepts what the old class accepts, and returns equal values. */
export async function compare(pair: Pair, pairs: Pair[], options: ValidationPipeOptions): Promise<void> {
  const pipe = new ValidationPipe({ ...options, exceptionFactory: (errors) => errors });
  const throughPipe = (metatype: Type, input: Input) =>
    pipe.transform(sent(input), { type: 'body', metatype });
  const throughMapper = async (input: Input) => {
    const result = (await pair.mapper['~standard'].validate(sent(input))) as Input;
    return result['issues'] ? REFUSED : show(result['value']);
  };

  const { inputs, untested } = await inputsFor(pair.old, {
    random: seeded(SEED),
    options,
    hintsOf: (type) => pairs.find(({ old }) => old === type) ?? {},
    errorsOf: (type, input) =>
      throughPipe(type, input).then(
        (): ValidationError[] => [],
        (thrown) => (Array.isArray(thrown) ? thrown : undefined),
      ),
  });

  let accepted = 0;
  const differences: string[] = [];
  for (const input of inputs) {
    const before = await throughPipe(pair.old, input).then(show, () => REFUSED);
    const after = await throughMapper(input);
    if (before !== REFUSED) accepted += 1;
    if (before === after) continue;
    differences.push(['input:  ' + show(input), 'class:  ' + before, 'mapper: ' + after].join('\n'));
  }

  if (differences.length > 0) {
    const count = pair.name + ' differs at ' + differences.length + ' of ' + inputs.length + ' inputs.';
    throw new Error([count, ...differences.slice(0, DIFFERENCES_SHOWN)].join('\n\n'));
  }
  // Two sides that refuse everything agree, and that proves nothing.
  if (accepted === 0 || untested.length > 0) {
    const what = accepted === 0 ? 'no input' : 'no value for ' + untested.join(', ');
    const cure = 'Add examples: { ' + (untested[0] ?? 'key') + ': <a valid value> } to its pair.';
    throw new Error(pair.name + ' accepted ' + what + '. ' + cure);
  }
}
`;
