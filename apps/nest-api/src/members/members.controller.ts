import {
  Body,
  Controller,
  ForbiddenException,
  Get,
  Inject,
  Param,
  Patch,
  Post,
  Query,
  UseGuards,
} from '@nestjs/common';
import { integer } from '@remold/core';
import { MapPipe, MapResponse } from '@remold/nest';
import { AdminOnly, SelfOrAdmin } from '../viewer/guards';
import { CurrentViewer, viewerOf, type Viewer } from '../viewer/viewer';
import type { Member } from './member.entity';
import {
  toMemberChanges,
  toNewMember,
  toPaging,
  type MemberChanges,
  type NewMember,
  type Paging,
} from './member.requests';
import { toMember } from './member.responses';
import { MembersService } from './members.service';

interface MemberPage {
  items: Member[];
  page: number;
  per_page: number;
  total: number;
}

// On the controller, so that a handler added later cannot send an entity as it is.
@MapResponse(toMember, { context: viewerOf })
@Controller('members')
export class MembersController {
  constructor(@Inject(MembersService) private readonly members: MembersService) {}

  @Get()
  @MapResponse(toMember, { at: 'items', context: viewerOf })
  async list(@Query(new MapPipe(toPaging)) paging: Paging): Promise<MemberPage> {
    const [items, total] = await this.members.list(paging);
    return { items, page: paging.page, per_page: paging.perPage, total };
  }

  @Get(':id')
  get(@Param('id', new MapPipe(integer)) id: number): Promise<Member> {
    return this.members.get(id);
  }

  @Post()
  @UseGuards(AdminOnly)
  create(@Body(new MapPipe(toNewMember)) member: NewMember): Promise<Member> {
    return this.members.create(member);
  }

  @Patch(':id')
  @UseGuards(SelfOrAdmin)
  update(
    @Param('id', new MapPipe(integer)) id: number,
    @Body(new MapPipe(toMemberChanges)) changes: MemberChanges,
    @CurrentViewer() viewer: Viewer,
  ): Promise<Member> {
    if ('salary' in changes && !viewer.isAdmin) {
      throw new ForbiddenException('Only an admin may change a salary');
    }
    return this.members.update(id, changes);
  }
}
