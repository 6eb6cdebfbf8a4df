import type { Cause, PipeOptions } from '../model';
import type { Served } from '../read/pipes';
import type { Place } from '../read/syntax';
import { shown } from '../read/workspace';

export const PIPE_FLAGS =
  '--transform, --whitelist, --forbid-non-whitelisted, --implicit-conversion, or --no-transform for none';

/** One parameter, in one app. */
export type Route = Place & Served;

function optionsOn({ pipes, app, ...at }: Route, flags?: PipeOptions): (PipeOptions | Cause)[] {
  const cure = `State its options: ${PIPE_FLAGS}.`;
  const cause = app
    ? `the app in ${shown(app)} loads its controller, and has no ValidationPipe`
    : 'no ValidationPipe was found for it';
  if (!pipes.length) return [flags ?? { ...at, cause, cure }];
  return pipes.map((pipe) => {
    if (pipe.kind === 'validation') return pipe.options;
    const fault = { file: pipe.file, line: pipe.line, cause: `its pipe ${pipe.reason}` };
    if (pipe.kind === 'unreadable') return flags ?? { ...fault, cure };
    return { ...fault, cure: 'A mapped parameter skips pipes. Write a mapper that does the same.' };
  });
}

/** The one set of options under which all these routes validate a class. */
export function choosePipe(routes: readonly Route[], flags?: PipeOptions): PipeOptions | Cause {
  let first: PipeOptions | undefined;
  for (const route of routes) {
    for (const found of optionsOn(route, flags)) {
      if ('cause' in found) return found;
      const earlier = (first ??= found);
      const keys = Object.keys(found) as (keyof PipeOptions)[];
      const differing = keys.filter((key) => found[key] !== earlier[key]);
      if (!differing.length) continue;
      const cause = `its pipes disagree on ${differing.join(', ')}`;
      const cure = 'Give them the same options, or write a mapper for each.';
      return { file: route.file, line: route.line, cause, cure };
    }
  }
  return first!;
}
