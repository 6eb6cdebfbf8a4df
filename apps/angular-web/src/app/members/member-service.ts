import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { reverse } from '@remold/core';
import { mapWith } from '@remold/rxjs';
import type { Observable } from 'rxjs';
import {
  toMember,
  toMembersControllerListQuery,
  toMembersControllerUpdateResponse,
  type Member,
} from '../api';
import type { Page } from '../widgets/pager';
import type { PatchBody } from './member-patch';

export interface MemberQuery {
  readonly page: number;
  readonly perPage: number;
  /** The member who is looking, or `null` for a guest. */
  readonly viewerId: number | null;
}

const toListParams = reverse(toMembersControllerListQuery);

function headersOf(viewerId: number | null): Record<string, string> {
  return viewerId === null ? {} : { 'X-Viewer': String(viewerId) };
}

@Injectable({ providedIn: 'root' })
export class MemberService {
  private readonly http = inject(HttpClient);

  list({ page, perPage, viewerId }: MemberQuery): Observable<Page<Member>> {
    return this.http
      .get<Page<object>>('/api/members', {
        params: toListParams({ page, perPage }) as Record<string, number>,
        headers: headersOf(viewerId),
      })
      .pipe(mapWith(toMember, { at: 'items' }));
  }

  update(id: number, body: PatchBody, viewerId: number | null): Observable<Member> {
    return this.http
      .patch<Record<string, unknown>>(`/api/members/${id}`, body, { headers: headersOf(viewerId) })
      .pipe(mapWith(toMembersControllerUpdateResponse));
  }
}
