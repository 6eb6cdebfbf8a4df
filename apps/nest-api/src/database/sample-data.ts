import { randomUUID } from 'node:crypto';
import { Inject, Injectable, type OnModuleInit } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Member } from '../members/member.entity';
import { hashPassword } from '../members/password';
import { Team } from '../teams/team.entity';

const teams = [
  {
    name: 'Platform',
    location: { city: 'Oslo', countryCode: 'NO' },
    names: ['Sample Admin', 'Platform Engineer 1', 'Platform Engineer 2', 'Platform Engineer 3'],
  },
  {
    name: 'Design',
    location: { city: 'Lisbon', countryCode: 'PT' },
    names: ['Design Lead', 'Designer 1', 'Designer 2', 'Designer 3'],
  },
  {
    name: 'Support',
    location: { city: 'Toronto', countryCode: 'CA' },
    names: ['Support Lead', 'Support Agent 1', 'Support Agent 2', 'Support Agent 3'],
  },
];

/** Fills the database at start. Each team's first member leads it, and member 1 is the admin. */
@Injectable()
export class SampleData implements OnModuleInit {
  constructor(@Inject(DataSource) private readonly database: DataSource) {}

  async onModuleInit(): Promise<void> {
    const members = this.database.getRepository(Member);
    const passwordHash = await hashPassword(randomUUID());
    let admin: Member | null = null;
    let count = 0;

    for (const { name, location, names } of teams) {
      const team = await this.database.getRepository(Team).save({ name, inviteCode: randomUUID() });
      let lead: Member | null = null;

      for (const fullName of names) {
        const handle = fullName.toLowerCase().replaceAll(' ', '-');
        const member: Member = await members.save({
          fullName,
          email: `${handle}@example.com`,
          role: admin ? 'member' : 'admin',
          bio: lead ? null : `Leads the ${name} team.`,
          website: lead ? null : `https://example.com/${handle}`,
          salary: (lead ? 60_000 : 90_000) + count * 1000,
          joinedAt: new Date(Date.UTC(2024, count++, 15, 9)),
          location,
          team,
          manager: lead ?? admin,
          passwordHash,
          resetToken: randomUUID(),
        });
        admin ??= member;
        lead ??= member;
      }
    }
  }
}
