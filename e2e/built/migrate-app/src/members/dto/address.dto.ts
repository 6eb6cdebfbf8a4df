import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { IsIn, IsNotEmpty, IsOptional, IsString, MaxLength } from 'class-validator';

export class AddressDto {
  @ApiProperty({ maxLength: 80 })
  @IsString()
  @IsNotEmpty()
  @MaxLength(80)
  street: string;

  @ApiPropertyOptional({ description: 'Flat or floor' })
  @IsOptional()
  @IsString()
  unit?: string;

  @ApiProperty({ enum: ['DE', 'FR', 'NL'] })
  @IsIn(['DE', 'FR', 'NL'])
  country: string;
}
