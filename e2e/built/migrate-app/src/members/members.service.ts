import { Injectable } from '@nestjs/common';
import { CreateMemberDto, MemberDto } from './dto';

@Injectable()
export class MembersService {
  private readonly members: CreateMemberDto[] = [];

  add(member: CreateMemberDto): MemberDto {
    return { card: this.members.push(member), name: `${member.name} (${member.address.country})` };
  }
}
