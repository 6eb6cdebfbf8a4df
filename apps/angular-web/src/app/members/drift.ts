import type { HttpInterceptorFn } from '@angular/common/http';
import { inject, Injectable, signal } from '@angular/core';
import type { ResponseIssue } from '../api/directory';

/** The switch "Server drifts", and the client's reports since the members were last requested. */
@Injectable({ providedIn: 'root' })
export class Drift {
  readonly isOn = signal(false);
  readonly reports = signal<readonly ResponseIssue[]>([]);

  readonly report = (issue: ResponseIssue): void => {
    this.reports.update((reports) => [...reports, issue]);
  };
}

/** `?drift=true` is for the page's own server. It is in no document, so no client can send it. */
export const driftInterceptor: HttpInterceptorFn = (request, next) => {
  if (!request.url.startsWith('/api/members?')) return next(request);

  const drift = inject(Drift);
  drift.reports.set([]);
  return next(drift.isOn() ? request.clone({ setParams: { drift: 'true' } }) : request);
};
