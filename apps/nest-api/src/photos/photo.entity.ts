import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity()
export class Photo {
  @PrimaryColumn('integer')
  memberId!: number;

  @Column('text')
  altText!: string;

  @Column('text')
  type!: string;

  @Column('blob')
  content!: Uint8Array;
}
