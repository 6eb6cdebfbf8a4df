import { Column, Entity, OneToMany, PrimaryGeneratedColumn } from 'typeorm';
import { Member } from '../members/member.entity';

@Entity()
export class Team {
  @PrimaryGeneratedColumn({ type: 'integer' })
  id!: number;

  @Column('text')
  name!: string;

  @OneToMany(() => Member, (member) => member.team)
  members!: Member[];

  /** A secret, like those of a member. */
  @Column('text')
  inviteCode!: string;
}
