import { Controller, Get, NotFoundException } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { InjectRepository } from '@nestjs/typeorm';
import type { AnyStep } from '@remold/core';
import { ActiveMapper, MapParam, MapResponse } from '@remold/nest';
import { selectFor } from '@remold/orm/typeorm';
import type { FindOptionsOrder, Repository } from 'typeorm';
import { ApiErrors, ApiViewer } from '../docs/decorators';
import { pathId } from '../docs/id';
import { Team } from './team.entity';
import { toTeam } from './team.responses';

const order: FindOptionsOrder<Team> = { id: 'ASC', members: { id: 'ASC' } };

@MapResponse(toTeam, { fields: true })
@ApiTags('teams')
@ApiViewer()
@Controller('teams')
export class TeamsController {
  constructor(@InjectRepository(Team) private readonly teams: Repository<Team>) {}

  @Get()
  @MapResponse(toTeam, { many: true, fields: true })
  @ApiOperation({ operationId: 'listTeams', summary: 'List teams' })
  @ApiErrors(400)
  list(@ActiveMapper() mapper: AnyStep): Promise<Team[]> {
    return this.teams.find(selectFor(this.teams, mapper, { order }));
  }

  @Get(':id')
  @ApiOperation({ operationId: 'getTeam', summary: 'Get a team' })
  @ApiErrors(400, 404)
  async get(@MapParam('id', pathId) id: number, @ActiveMapper() mapper: AnyStep): Promise<Team> {
    const [team] = await this.teams.find({
      where: { id },
      ...selectFor(this.teams, mapper, { order }),
    });
    if (!team) throw new NotFoundException(`There is no team ${id}`);
    return team;
  }
}
