import { Controller, Get, NotFoundException } from '@nestjs/common';
import { ApiOperation } from '@nestjs/swagger';
import { InjectRepository } from '@nestjs/typeorm';
import { integer } from '@remold/core';
import { MapParam, MapResponse } from '@remold/nest';
import type { FindManyOptions, Repository } from 'typeorm';
import { ApiErrors, ApiViewer } from '../docs/decorators';
import { Team } from './team.entity';
import { toTeam } from './team.responses';

const withMembers: FindManyOptions<Team> = {
  relations: { members: { manager: true } },
  order: { id: 'ASC', members: { id: 'ASC' } },
};

@MapResponse(toTeam, { fields: true })
@ApiViewer()
@Controller('teams')
export class TeamsController {
  constructor(@InjectRepository(Team) private readonly teams: Repository<Team>) {}

  @Get()
  @MapResponse(toTeam, { many: true, fields: true })
  @ApiOperation({ summary: 'List teams' })
  @ApiErrors(400)
  list(): Promise<Team[]> {
    return this.teams.find(withMembers);
  }

  @Get(':id')
  @ApiOperation({ summary: 'Get a team' })
  @ApiErrors(400, 404)
  async get(@MapParam('id', integer) id: number): Promise<Team> {
    const team = await this.teams.findOne({ ...withMembers, where: { id } });
    if (!team) throw new NotFoundException(`There is no team ${id}`);
    return team;
  }
}
