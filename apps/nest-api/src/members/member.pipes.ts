import { Inject, Injectable } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import { MapPipe } from '@remold/nest';
import type { Viewer } from '../viewer/viewer';
import { toMemberChanges, toNewMember } from './member.requests';

// Nest makes these for each request, which gives them the viewer. Swagger reads the static `mapper`.

@Injectable()
export class NewMemberPipe extends MapPipe<typeof toNewMember> {
  static override readonly mapper = toNewMember;

  constructor(@Inject(REQUEST) request: { viewer: Viewer }) {
    super(toNewMember, { context: () => request.viewer });
  }
}

@Injectable()
export class MemberChangesPipe extends MapPipe<typeof toMemberChanges> {
  static override readonly mapper = toMemberChanges;

  constructor(@Inject(REQUEST) request: { viewer: Viewer }) {
    super(toMemberChanges, { context: () => request.viewer });
  }
}
