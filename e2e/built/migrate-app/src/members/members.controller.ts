import { Body, Controller, Get, Param, Patch, Post, Put, Query } from '@nestjs/common';
import { ApiCreatedResponse } from '@nestjs/swagger';
import { IdParamsDto } from '../common/common.dto';
import {
  CloseAccountDto,
  CreateMemberDto,
  InviteDto,
  MemberDto,
  MemberQueryDto,
  PreferencesDto,
  UpdateMemberDto,
} from './dto';
import { MembersService } from './members.service';

@Controller('members')
export class MembersController {
  constructor(private readonly members: MembersService) {}

  @Post()
  @ApiCreatedResponse({ type: MemberDto })
  create(@Body() body: CreateMemberDto): MemberDto {
    return this.members.add(body);
  }

  @Get()
  list(@Query() query: MemberQueryDto) {
    return query;
  }

  @Patch(':id')
  update(@Param() { id }: IdParamsDto, @Body() body: UpdateMemberDto) {
    return { id, ...body };
  }

  @Post('invitations')
  invite(@Body() body: InviteDto) {
    return body;
  }

  @Put('preferences')
  prefer(@Body() body: PreferencesDto) {
    return body;
  }

  @Post('closures')
  close(@Body() body: CloseAccountDto) {
    return body;
  }
}
