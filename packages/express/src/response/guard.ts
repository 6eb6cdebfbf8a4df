import { ResponseWatcher, watchExpressSenders } from '@remold/http';
import type { NextFunction, Request, Response } from 'express';
import { markFailed } from './fail';
import { reportCutOff, unmappedError, warnOfBypass } from './report';
import { defaultsOf, stateOf } from './state';

/** Detects unmapped 2xx JSON. A sealed app refuses it; otherwise a mapped route gets a warning. */
export function guard(req: Request, res: Response, next: NextFunction): void {
  const state = stateOf(res);
  if (state.isGuarded) return;
  state.isGuarded = true;

  const watcher = new ResponseWatcher(res, {
    isCleared: () => state.isMapped || state.mappers.current === 'skip',
    hasFailed: () => state.hasFailed,
    refuses() {
      if (defaultsOf(res).sealed) return true;
      const mapper = state.mappers.current;
      if (typeof mapper === 'object' && !state.hasFailed) warnOfBypass(req, mapper.middleware);
      return false;
    },
    onCutOff: () => reportCutOff(req),
  });

  watchExpressSenders(res, watcher, () => {
    if (state.hasFailed || res.headersSent) return watcher.cutOff();
    // Nothing has been written yet, so the error handlers can answer instead.
    markFailed(res);
    (req.next ?? next)(unmappedError(req));
  });
}
