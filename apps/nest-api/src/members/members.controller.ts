import {
  Body,
  Controller,
  Get,
  Inject,
  Param,
  Patch,
  Post,
  Query,
  UseGuards,
} from '@nestjs/common';
import { ApiOperation } from '@nestjs/swagger';
import { integer } from '@remold/core';
import { MapPipe, MapResponse } from '@remold/nest';
import { ApiErrors, ApiViewer } from '../docs/decorators';
import { AdminOnly, SelfOrAdmin } from '../viewer/guards';
import { viewerOf } from '../viewer/viewer';
import type { Member } from './member.entity';
import { MemberChangesPipe, NewMemberPipe } from './member.pipes';
import { toPaging, type MemberChanges, type NewMember, type Paging } from './member.requests';
import { toMember, toMemberPage, type MemberPage } from './member.responses';
import { MembersService } from './members.service';

// On the controller, so that a handler added later cannot send an entity as it is.
@MapResponse(toMember, { context: viewerOf })
@ApiViewer()
@Controller('members')
export class MembersController {
  constructor(@Inject(MembersService) private readonly members: MembersService) {}

  @Get()
  @MapResponse(toMemberPage, { context: viewerOf })
  @ApiOperation({ summary: 'List members' })
  @ApiErrors(400)
  async list(@Query(new MapPipe(toPaging)) paging: Paging): Promise<MemberPage> {
    const [items, total] = await this.members.list(paging);
    return { items, ...paging, total };
  }

  @Get(':id')
  @ApiOperation({ summary: 'Get a member' })
  @ApiErrors(400, 404)
  get(@Param('id', new MapPipe(integer)) id: number): Promise<Member> {
    return this.members.get(id);
  }

  @Post()
  @UseGuards(AdminOnly)
  @ApiOperation({ summary: 'Add a member, as an admin' })
  @ApiErrors(400, 403, 404, 409)
  create(@Body(NewMemberPipe) member: NewMember): Promise<Member> {
    return this.members.create(member);
  }

  @Patch(':id')
  @UseGuards(SelfOrAdmin)
  @ApiOperation({ summary: 'Change a profile, as that member or an admin' })
  @ApiErrors(400, 403, 404, 409)
  update(
    @Param('id', new MapPipe(integer)) id: number,
    @Body(MemberChangesPipe) changes: MemberChanges,
  ): Promise<Member> {
    return this.members.update(id, changes);
  }
}
