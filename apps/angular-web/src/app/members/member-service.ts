import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { toSearchParams } from '@remold/core';
import { mapWith } from '@remold/rxjs';
import { map, type Observable } from 'rxjs';
import {
  toCreateMemberResponse,
  toListMembersQuery,
  toUpdateMemberResponse,
  type Member,
} from '../api';
import type { Page } from '../widgets/pager';
import { toMemberPage, type DriftReport, type ListedMember } from './member-mappers';

export interface MemberQuery {
  readonly page: number;
  readonly perPage: number;
  /** The member who is looking, or `null` for a guest. */
  readonly viewerId: number | null;
  /** Asks the page's server to break the API's contract in this response. */
  readonly drift: boolean;
}

export interface MemberPage extends Page<ListedMember> {
  readonly reports: readonly DriftReport[];
}

/** A member as the API stored it, and the body that was sent. */
export interface Saved {
  readonly member: Member;
  readonly body?: object;
}

function headersOf(viewerId: number | null): Record<string, string> {
  return viewerId === null ? {} : { 'X-Viewer': String(viewerId) };
}

@Injectable({ providedIn: 'root' })
export class MemberService {
  private readonly http = inject(HttpClient);

  list({ page, perPage, viewerId, drift }: MemberQuery): Observable<MemberPage> {
    const query = toSearchParams(toListMembersQuery, { page, perPage });
    if (drift) query.set('drift', 'true');

    return this.http.get(`/api/members?${query}`, { headers: headersOf(viewerId) }).pipe(
      map((body) => {
        const reports: DriftReport[] = [];
        return { ...toMemberPage.withContext(reports)(body), reports };
      }),
    );
  }

  create(body: object, viewerId: number | null): Observable<Member> {
    return this.http
      .post<Record<string, unknown>>('/api/members', body, { headers: headersOf(viewerId) })
      .pipe(mapWith(toCreateMemberResponse));
  }

  update(id: number, body: object, viewerId: number | null): Observable<Member> {
    return this.http
      .patch<Record<string, unknown>>(`/api/members/${id}`, body, { headers: headersOf(viewerId) })
      .pipe(mapWith(toUpdateMemberResponse));
  }
}
