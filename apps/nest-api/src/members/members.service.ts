import { ConflictException, Injectable, NotFoundException } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import type { AnyStep } from '@remold/core';
import type { Page } from '@remold/orm';
import { findPage, selectFor } from '@remold/orm/typeorm';
import { QueryFailedError, type DeepPartial, type Repository } from 'typeorm';
import { Team } from '../teams/team.entity';
import { Member } from './member.entity';
import type { MemberChanges, MemberQuery, NewMember } from './member.requests';
import { hashPassword } from './password';

/** Each method takes the mapper of the response, and fetches only what that reads. */
@Injectable()
export class MembersService {
  constructor(
    @InjectRepository(Member) private readonly members: Repository<Member>,
    @InjectRepository(Team) private readonly teams: Repository<Team>,
  ) {}

  list(query: MemberQuery, mapper: AnyStep): Promise<Page<Member, MemberQuery>> {
    return findPage(this.members, mapper, query);
  }

  async get(id: number, mapper: AnyStep): Promise<Member> {
    const member = await this.members.findOne({
      where: { id },
      ...selectFor(this.members, mapper),
    });
    if (!member) throw noMember(id);
    return member;
  }

  async create({ password, teamId, ...profile }: NewMember, mapper: AnyStep): Promise<Member> {
    const team = { id: teamId };
    if (!(await this.teams.existsBy(team)))
      throw new NotFoundException(`There is no team ${teamId}`);
    return this.save({ ...profile, team, passwordHash: await hashPassword(password) }, mapper);
  }

  async update(id: number, changes: MemberChanges, mapper: AnyStep): Promise<Member> {
    // Without a row, save() would insert one.
    if (!(await this.members.existsBy({ id }))) throw noMember(id);
    return this.save({ ...changes, id }, mapper);
  }

  private async save(member: DeepPartial<Member>, mapper: AnyStep): Promise<Member> {
    try {
      const { id } = await this.members.save(member);
      return await this.get(id, mapper);
    } catch (error) {
      if (isEmailTaken(error)) throw new ConflictException('This email is taken');
      throw error;
    }
  }
}

function noMember(id: number): NotFoundException {
  return new NotFoundException(`There is no member ${id}`);
}

function isEmailTaken(error: unknown): boolean {
  return (
    error instanceof QueryFailedError &&
    error.message.includes('UNIQUE constraint failed: member.email')
  );
}
