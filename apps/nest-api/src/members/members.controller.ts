import { Controller, Get, Inject, Patch, Post, UseGuards } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { AnyStep } from '@remold/core';
import { ActiveMapper, MapBody, MapParam, MapQuery, MapResponse } from '@remold/nest';
import type { Page } from '@remold/orm';
import { ApiErrors, ApiViewer } from '../docs/decorators';
import { pathId } from '../docs/id';
import { AdminOnly, SelfOrAdmin } from '../viewer/guards';
import type { Member } from './member.entity';
import {
  memberList,
  toMemberChanges,
  toNewMember,
  type MemberChanges,
  type MemberQuery,
  type NewMember,
} from './member.requests';
import { toMember, toMemberPage } from './member.responses';
import { MembersService } from './members.service';

@MapResponse(toMember)
@ApiTags('members')
@ApiViewer()
@Controller('members')
export class MembersController {
  constructor(@Inject(MembersService) private readonly members: MembersService) {}

  @Get()
  @MapResponse(toMemberPage, { fields: true })
  @ApiOperation({ operationId: 'listMembers', summary: 'List members' })
  @ApiErrors(400)
  list(
    @MapQuery(memberList) query: MemberQuery,
    @ActiveMapper() mapper: AnyStep,
  ): Promise<Page<Member, MemberQuery>> {
    return this.members.list(query, mapper);
  }

  @Get(':id')
  @MapResponse(toMember, { fields: true })
  @ApiOperation({ operationId: 'getMember', summary: 'Get a member' })
  @ApiErrors(400, 404)
  get(@MapParam('id', pathId) id: number, @ActiveMapper() mapper: AnyStep): Promise<Member> {
    return this.members.get(id, mapper);
  }

  @Post()
  @UseGuards(AdminOnly)
  @ApiOperation({ operationId: 'createMember', summary: 'Add a member, as an admin' })
  @ApiErrors(400, 403, 404, 409)
  create(
    @MapBody(toNewMember) member: NewMember,
    @ActiveMapper() mapper: AnyStep,
  ): Promise<Member> {
    return this.members.create(member, mapper);
  }

  @Patch(':id')
  @UseGuards(SelfOrAdmin)
  @ApiOperation({
    operationId: 'updateMember',
    summary: 'Change a profile, as that member or an admin',
  })
  @ApiErrors(400, 403, 404, 409)
  update(
    @MapParam('id', pathId) id: number,
    @MapBody(toMemberChanges) changes: MemberChanges,
    @ActiveMapper() mapper: AnyStep,
  ): Promise<Member> {
    return this.members.update(id, changes, mapper);
  }
}
