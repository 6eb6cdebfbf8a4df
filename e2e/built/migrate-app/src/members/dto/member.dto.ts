import { ApiProperty } from '@nestjs/swagger';

export class MemberDto {
  @ApiProperty({ description: 'The number on the card' })
  card: number;

  @ApiProperty()
  name: string;
}
