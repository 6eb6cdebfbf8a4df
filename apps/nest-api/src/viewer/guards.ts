import type { IncomingMessage } from 'node:http';
import {
  Injectable,
  UnauthorizedException,
  type CanActivate,
  type ExecutionContext,
} from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { integer, mapper, typed } from '@remold/core';
import { selectFor } from '@remold/orm/typeorm';
import type { Repository } from 'typeorm';
import { Member } from '../members/member.entity';
import { viewerOf, type Viewer } from './viewer';

const toMemberId = mapper(integer);
const toViewer = typed.strict<Member>().mapper({
  memberId: ['id', integer],
  isAdmin: ['role', (role) => role === 'admin'],
});

/** Stands in for sign-in: it believes the header `X-Viewer: <member id>`. */
@Injectable()
export class IdentifyViewer implements CanActivate {
  constructor(@InjectRepository(Member) private readonly members: Repository<Member>) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const request = context.switchToHttp().getRequest<IncomingMessage & { viewer: Viewer }>();
    request.viewer = await this.identify(request.headers['x-viewer']);
    return true;
  }

  private async identify(header: unknown): Promise<Viewer> {
    if (header === undefined) return { memberId: null, isAdmin: false };

    const id = toMemberId.safe(header);
    const member = id.ok
      ? await this.members.findOne({
          where: { id: id.value },
          ...selectFor(this.members, toViewer),
        })
      : null;
    if (!member) throw new UnauthorizedException('X-Viewer must be the id of a member');
    return toViewer(member);
  }
}

@Injectable()
export class AdminOnly implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    return viewerOf(context).isAdmin;
  }
}

/** Admits admins, and the member whom the route's `:id` names. */
@Injectable()
export class SelfOrAdmin implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    const { memberId, isAdmin } = viewerOf(context);
    const { params } = context.switchToHttp().getRequest<{ params: { id: string } }>();
    return isAdmin || memberId === Number(params.id);
  }
}
