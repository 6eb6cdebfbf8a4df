import * as core from '@remold/core';
import { annotate } from '@remold/core/contract';
import fc from 'fast-check';

// All templates read one source, in which each text is its own path. So the generator can list the
// values that it guards by itself, and a result shows where each of its values came from.

const TEXT_KEYS = ['a_key', 'b_key', 'c_key'] as const;
const MAX_DEPTH = 3;

function sourceAt(at: string, depth: number): object {
  // No rule names `free` or `spare`.
  const texts = Object.fromEntries([...TEXT_KEYS, 'free'].map((key) => [key, `${at}/${key}`]));
  if (!depth) return { ...texts, type: 'one' };
  const child = (key: string): object => sourceAt(`${at}/${key}`, depth - 1);
  return {
    ...texts,
    type: 'one',
    object: child('object'),
    list: [child('list/0'), child('list/1')],
    map: { entry: child('map/entry') },
    spare: child('spare'),
  };
}

export const source = sourceAt('', 2);

export interface GuardedMapping {
  readonly map: core.Mapper<Record<string, unknown>>;
  /** The paths that a guarded rule names, or that `constant` or `fromContext` fills. */
  readonly named: ReadonlySet<string>;
  /** Other paths under a guard. An `otherKeys` under the same guard may show them to an admin. */
  readonly covered: ReadonlySet<string>;
}

/** Where a part of the template is: the paths of its inputs, and whether a guard is above it. */
interface Place {
  readonly paths: readonly string[];
  readonly isGuarded: boolean;
  readonly depth: number;
}

const options = { sourceCase: 'snake', missing: 'omit' } as const;

/** `guards: false` builds the same template with nothing to hide. */
function build(choices: readonly number[], guards: boolean): GuardedMapping {
  const named = new Set<string>();
  const covered = new Set<string>();
  let position = 0;
  const choose = <Choice>(from: readonly Choice[]): Choice =>
    from[(choices[position++] ?? 0) % from.length]!;
  const oneOf = (...makers: (() => unknown)[]): never => choose(makers)() as never;

  const below = (place: Place, ...keys: string[]): Place => ({
    ...place,
    paths: place.paths.flatMap((path) => keys.map((key) => `${path}/${key}`)),
  });
  const note = (set: Set<string>, { paths, isGuarded }: Place): void => {
    if (isGuarded) for (const path of paths) set.add(path);
  };
  const items = (place: Place): Place => below(place, 'list/0', 'list/1');
  const mapperAt = (place: Place): core.Mapper<Record<string, unknown>> =>
    core.mapper(template(place), options) as never;

  function step(outer: Place): never {
    const place = { ...outer, depth: outer.depth + 1 };
    if (place.depth > MAX_DEPTH) return template(place);
    const inner = (): never => step(place);
    return oneOf(
      () => template(place),
      () => template(place),
      () => mapperAt(place),
      () => core.either(inner(), inner()),
      () => core.bestFit([inner(), inner()], { merge: choose([false, true]) }),
      () => core.variant('type', { two: inner(), one: inner() }),
      () => core.when('type', choose(['one', 'two']), inner(), inner()),
      () => {
        const target = inner();
        return core.lazy(() => target);
      },
      () =>
        oneOf(
          () => core.optional(inner()),
          () => core.nullable(inner()),
          () => core.withDefault(inner(), null),
          () => core.fallback(inner(), null),
          () => annotate(inner(), { description: 'text' }),
          () => core.codec(inner(), () => ({})),
          () => core.pipe(core.check(Boolean, 'is empty'), inner()),
          () => core.pipe((value: object) => ({ ...value }), inner()),
        ),
      () =>
        oneOf(
          () => core.omit(mapperAt(place), ['field0']),
          () => core.pick(mapperAt(place), ['field0']),
          () => core.narrow(mapperAt(place), { fields: 'field0' }),
          () => core.extend(mapperAt(place), { added: rest(place) }) as unknown,
          () => mapperAt(place).compute({ added: () => 1 }),
        ),
    );
  }

  function rest(place: Place): never {
    note(covered, below(place, 'free'));
    const text = core.fallback(core.string, null);
    const nested = (): unknown =>
      core.fallback(core.either(core.string, step(below(place, 'spare'))), null);
    const value = oneOf(
      () => text,
      () => core.asIs,
      place.depth < MAX_DEPTH ? nested : () => text,
    );
    return { rest: core.otherKeys(value) } as never;
  }

  function textRule(place: Place, hasOwnGuard = false): never {
    const key = choose(TEXT_KEYS);
    const read = (rule: unknown, at: Place): unknown => (
      note(hasOwnGuard ? named : covered, below(at, key)),
      rule
    );
    return oneOf(
      () => read([key, core.string], place),
      () => read([key, core.string], place),
      () => read([`object.${key}`, core.string], below(place, 'object')),
      () => read([`object.object.${key}`, core.string], below(place, 'object/object')),
      () => read([`map.entry.${key}`, core.string], below(place, 'map/entry')),
      () => read(`list[*].${key}`, items(place)),
      () => read([`list[-1].${key}`, core.string], below(place, 'list/1')),
      () => read([core.firstOf('absent', `object.${key}`), core.string], below(place, 'object')),
      () => read([[`object.${key}?`, 'absent?'], core.join('')], below(place, 'object')),
      () =>
        read(
          core.computed(() => 1, { reads: [`object.${key}`] }),
          below(place, 'object'),
        ),
      () => (note(covered, below(place, 'object')), ['object', core.asIs]),
    );
  }

  function nestedRule(place: Place): never {
    return oneOf(
      () => ['.', step(place)],
      () => ['object', step(below(place, 'object'))],
      () => ['object', step(below(place, 'object'))],
      () => ['object.object', step(below(place, 'object/object'))],
      () => ['map', core.record(step(below(place, 'map/entry')))],
      () => ['map.entry', step(below(place, 'map/entry'))],
      () => [choose(['list', 'list[*]']), core.each(step(items(place)))],
      () => ['list', mapperAt({ ...items(place), depth: place.depth + 1 }).many],
      () => ['list[*].object?', core.each(step(below(items(place), 'object')))],
      () => ['list[1]', step(below(place, 'list/1'))],
      () => [
        'list',
        core.tuple([step(below(place, 'list/0'))], { rest: step(below(place, 'list/1')) }),
      ],
      () => [['object?', 'map.entry?'], core.each(step(below(place, 'object', 'map/entry')))],
      () => {
        const shared = core.mapper(step(below(place, 'object', 'list/0')), options);
        return { field0: ['object', shared], field1: ['list[0]', shared] };
      },
    );
  }

  function rule(place: Place): unknown {
    const isGuarded = choose([false, false, true]);
    const inner = { ...place, isGuarded: place.isGuarded || isGuarded };
    const nested = place.depth < MAX_DEPTH ? nestedRule : textRule;
    const make = choose<typeof textRule>(
      isGuarded ? [textRule, textRule, nested, rest] : [nested, rest],
    );
    const made: unknown = make(inner, isGuarded);
    if (!isGuarded || !guards) return made;
    return core.visibleIf((_: unknown, viewer: unknown) => viewer === 'admin', made as never);
  }

  function template(place: Place): never {
    const rules: Record<string, unknown> = { field0: rule(place) };
    for (let index = choose([0, 1, 2]); index; index--) rules[`field${index}`] = rule(place);
    const filled = choose([
      core.constant(1),
      core.fromContext(() => 1),
      ...Array<null>(6).fill(null),
    ]);
    if (filled) {
      note(named, below({ ...place, isGuarded: true }, 'a_key'));
      rules.aKey = guards ? filled : core.computed(() => 1);
    }
    return rules as never;
  }

  const map = core.mapper(step({ paths: [''], isGuarded: false, depth: -1 }), options) as never;
  return { map, named, covered };
}

/** A random mapper for `source`, and its twin without guards. */
export const guardedMapping = fc
  .noBias(fc.array(fc.nat(1_000_000), { minLength: 400, maxLength: 400 }))
  .map((choices) => ({ ...build(choices, true), open: build(choices, false).map }));

/** A copy of a model, with each text replaced that an `otherKeys` let through. */
export function mapOthers(
  model: unknown,
  change: (text: string) => string,
  isOther = false,
): unknown {
  if (typeof model === 'string') return isOther && model.startsWith('/') ? change(model) : model;
  if (Array.isArray(model)) return model.map((item) => mapOthers(item, change, isOther));
  if (typeof model !== 'object' || !model) return model;
  return Object.fromEntries(
    Object.entries(model).map(([key, value]) => [
      key,
      mapOthers(value, change, key === 'rest' || (isOther && !/^field\d$/.test(key))),
    ]),
  );
}
