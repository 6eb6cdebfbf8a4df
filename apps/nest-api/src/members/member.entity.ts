import { Column, CreateDateColumn, Entity, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { Team } from '../teams/team.entity';

export const roles = ['admin', 'member'] as const;

class Location {
  @Column('text')
  city!: string;

  @Column('text')
  countryCode!: string;
}

@Entity()
export class Member {
  @PrimaryGeneratedColumn({ type: 'integer' })
  id!: number;

  @Column('text')
  fullName!: string;

  @Column({ type: 'text', unique: true, collation: 'NOCASE' })
  email!: string;

  @Column('text')
  role!: (typeof roles)[number];

  @Column('text', { nullable: true })
  bio!: string | null;

  @Column('text', { nullable: true })
  website!: string | null;

  @Column('real', { nullable: true })
  salary!: number | null;

  @Column(() => Location)
  location!: Location;

  @CreateDateColumn({ type: 'datetime' })
  joinedAt!: Date;

  @ManyToOne(() => Team, (team) => team.members, { nullable: false })
  team!: Team;

  @ManyToOne(() => Member)
  manager!: Member | null;

  // No template names these secrets, so no query for a response fetches them.

  @Column('text')
  passwordHash!: string;

  @Column('text', { nullable: true })
  resetToken!: string | null;
}
