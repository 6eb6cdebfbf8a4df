import type { ExecutionContext } from '@nestjs/common';
import { ResponseWatcher } from '@remold/http';
import { settingsOf } from '../module/settings';
import { routeNameOf } from '../response/route-name';
import { isCleared, rawResponseOf } from './clearance';

const warned = new WeakMap<object, WeakSet<object>>();

/** In an unsealed app, warns once for each route that sends JSON without using its mapper. */
export function warnIfBypassed(host: ExecutionContext): void {
  if (settingsOf(host).sealed) return;
  const [controller, handler] = [host.getClass(), host.getHandler()];
  const handlers = warned.get(controller) ?? new WeakSet();
  warned.set(controller, handlers);
  if (handlers.has(handler)) return;

  const warn = (): false => {
    if (handlers.has(handler)) return false;
    handlers.add(handler);
    process.emitWarning(
      `${routeNameOf(host)} sent JSON that its mapper did not write. ` +
        'Return the value from the handler, or add @SkipMapping()',
      { code: 'REMOLD_UNMAPPED' },
    );
    return false;
  };
  const response = rawResponseOf(host);
  new ResponseWatcher(response, { isCleared: () => isCleared(response), refuses: warn });
}
