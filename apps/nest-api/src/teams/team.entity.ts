import { AfterLoad, Column, Entity, OneToMany, PrimaryGeneratedColumn } from 'typeorm';
import { Member } from '../members/member.entity';

@Entity()
export class Team {
  @PrimaryGeneratedColumn({ type: 'integer' })
  id!: number;

  @Column('text')
  name!: string;

  @OneToMany(() => Member, (member) => member.team)
  members!: Member[];

  /** A secret, loaded by every query like those of a member. */
  @Column('text')
  inviteCode!: string;

  /** TypeORM fills one side of a relation. This fills the other, which makes a cycle. */
  @AfterLoad()
  linkMembers(): void {
    for (const member of this.members ?? []) member.team = this;
  }
}
