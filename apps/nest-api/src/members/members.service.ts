import { ConflictException, Injectable, NotFoundException } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { QueryFailedError, type DeepPartial, type Repository } from 'typeorm';
import { Team } from '../teams/team.entity';
import { Member } from './member.entity';
import type { MemberChanges, NewMember, Paging } from './member.requests';
import { hashPassword } from './password';

// More than a response needs, on purpose: the result is a cycle with secrets at every level.
const relations = { team: { members: true }, manager: true };

/** Works with entities alone, and knows nothing of what a client may see. */
@Injectable()
export class MembersService {
  constructor(
    @InjectRepository(Member) private readonly members: Repository<Member>,
    @InjectRepository(Team) private readonly teams: Repository<Team>,
  ) {}

  list({ page, perPage }: Paging): Promise<[items: Member[], total: number]> {
    const skip = (page - 1) * perPage;
    return this.members.findAndCount({ relations, order: { id: 'ASC' }, skip, take: perPage });
  }

  async get(id: number): Promise<Member> {
    const member = await this.members.findOne({ where: { id }, relations });
    if (!member) throw new NotFoundException(`There is no member ${id}`);
    return member;
  }

  async create({ password, teamId, ...profile }: NewMember): Promise<Member> {
    const team = await this.teams.findOneBy({ id: teamId });
    if (!team) throw new NotFoundException(`There is no team ${teamId}`);
    return this.save({ ...profile, team, passwordHash: await hashPassword(password) });
  }

  async update(id: number, changes: MemberChanges): Promise<Member> {
    // Without a row, save() would insert one.
    await this.get(id);
    return this.save({ ...changes, id });
  }

  private async save(member: DeepPartial<Member>): Promise<Member> {
    try {
      const { id } = await this.members.save(member);
      return await this.get(id);
    } catch (error) {
      if (isEmailTaken(error)) throw new ConflictException('This email is taken');
      throw error;
    }
  }
}

function isEmailTaken(error: unknown): boolean {
  return (
    error instanceof QueryFailedError &&
    error.message.includes('UNIQUE constraint failed: member.email')
  );
}
