import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { mapWith } from '@remold/rxjs';
import type { Observable } from 'rxjs';
import type { Page } from '../widgets/pager';
import { toMember, type Member } from './member';
import type { PatchBody } from './member-patch';

export interface MemberQuery {
  readonly page: number;
  readonly perPage: number;
  /** The member who is looking, or `null` for a guest. */
  readonly viewerId: number | null;
}

function headersOf(viewerId: number | null): Record<string, string> {
  return viewerId === null ? {} : { 'X-Viewer': String(viewerId) };
}

@Injectable({ providedIn: 'root' })
export class MemberService {
  private readonly http = inject(HttpClient);

  list({ page, perPage, viewerId }: MemberQuery): Observable<Page<Member>> {
    return this.http
      .get<Page<object>>('/api/members', {
        params: { page, per_page: perPage },
        headers: headersOf(viewerId),
      })
      .pipe(mapWith(toMember, { at: 'items' }));
  }

  update(id: number, body: PatchBody, viewerId: number | null): Observable<Member> {
    return this.http
      .patch<Record<string, unknown>>(`/api/members/${id}`, body, { headers: headersOf(viewerId) })
      .pipe(mapWith(toMember));
  }
}
