import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import {
  ArrayMaxSize,
  ArrayMinSize,
  IsArray,
  IsBoolean,
  IsEmail,
  IsEnum,
  IsObject,
  IsOptional,
  IsString,
  MaxLength,
  ValidateIf,
} from 'class-validator';
import { PageQueryDto } from '../../common/common.dto';
import { Plan } from './create-member.dto';

export class MemberQueryDto extends PageQueryDto {
  @ApiPropertyOptional({ enum: Plan })
  @IsOptional()
  @IsEnum(Plan)
  plan?: Plan;
}

export class InviteDto {
  @ApiProperty({ type: [String], minItems: 1, maxItems: 3 })
  @IsArray()
  @ArrayMinSize(1)
  @ArrayMaxSize(3)
  @IsEmail({}, { each: true })
  emails: string[];

  @ApiPropertyOptional({ maxLength: 200 })
  @IsOptional()
  @IsString()
  @MaxLength(200)
  greeting?: string;
}

export class PreferencesDto {
  @ApiProperty()
  @IsBoolean()
  newsletter: boolean;

  @ApiPropertyOptional({ type: Object, description: 'Stored for the web client' })
  @IsOptional()
  @IsObject()
  layout?: Record<string, unknown>;
}

export class CloseAccountDto {
  @ApiProperty()
  @IsBoolean()
  refund: boolean;

  @ApiPropertyOptional()
  @ValidateIf((body) => body.refund)
  @IsString()
  account?: string;
}
