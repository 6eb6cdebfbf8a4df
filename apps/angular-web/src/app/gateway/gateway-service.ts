import { HttpClient, HttpErrorResponse } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { mapWith } from '@remold/rxjs';
import { catchError, map, of, type Observable } from 'rxjs';
import type { Page } from '../widgets/pager';
import { toActivity, toIssue, toKind, type Activity, type Issue, type Kind } from './activity';

export interface FeedQuery {
  readonly page: number;
  readonly perPage: number;
  readonly kind?: string;
}

export interface Draft {
  readonly event: string;
  readonly payload: string;
}

/** Either the model, or the issues that stand in its way. */
export interface Verdict {
  readonly activity?: Activity;
  readonly errors: Issue[];
}

@Injectable({ providedIn: 'root' })
export class GatewayService {
  private readonly http = inject(HttpClient);

  feed({ kind, ...paging }: FeedQuery): Observable<Page<Activity>> {
    return this.http
      .get<Page<object>>('/gateway/feed', { params: kind ? { ...paging, kind } : paging })
      .pipe(mapWith(toActivity, { at: 'items' }));
  }

  kinds(): Observable<Kind[]> {
    return this.http.get<object[]>('/gateway/kinds').pipe(mapWith(toKind));
  }

  payload(id: string): Observable<unknown> {
    return this.http.get(`/gateway/deliveries/${encodeURIComponent(id)}/payload`);
  }

  /** Asks what the gateway would make of a payload. Nothing is stored. */
  check({ event, payload }: Draft): Observable<Verdict> {
    return this.http
      .post<Record<string, unknown>>('/gateway/webhooks', payload, {
        params: { dryRun: true },
        headers: { 'Content-Type': 'application/json', 'X-GitHub-Event': event },
      })
      .pipe(
        mapWith(toActivity),
        map((activity) => ({ activity, errors: [] })),
        catchError((error: unknown) => {
          if (!(error instanceof HttpErrorResponse) || error.status !== 400) throw error;
          return of<{ errors: object[] }>(error.error).pipe(mapWith(toIssue, { at: 'errors' }));
        }),
      );
  }
}
