import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { Type } from 'class-transformer';
import {
  IsBoolean,
  IsDate,
  IsDateString,
  IsDefined,
  IsInt,
  IsNumber,
  IsOptional,
  IsPositive,
  IsString,
  IsUUID,
  Max,
  Min,
  ValidateNested,
} from 'class-validator';
import { IsCardNumber } from './is-card-number';

export class BorrowerDto {
  @ApiProperty({ description: 'Ends in a check digit' })
  @IsCardNumber()
  card: number;
}

export class CreateLoanDto {
  @ApiProperty({ format: 'uuid' })
  @IsUUID()
  bookId: string;

  @ApiProperty({ type: BorrowerDto })
  @IsDefined()
  @ValidateNested()
  @Type(() => BorrowerDto)
  borrower: BorrowerDto;

  @ApiProperty()
  @Type(() => Date)
  @IsDate()
  due: Date;
}

export class RenewLoanDto {
  @ApiPropertyOptional({ type: 'integer', minimum: 1, maximum: 28, default: 14 })
  @IsInt()
  @Min(1)
  @Max(28)
  days: number = 14;
}

export class ReturnDto {
  @ApiProperty()
  @IsDefined()
  @IsBoolean()
  damaged: boolean;

  @ApiPropertyOptional()
  @IsOptional()
  @IsString()
  note?: string;
}

export class OverdueQueryDto {
  @ApiPropertyOptional({ description: 'Due before this day' })
  @IsOptional()
  @IsDateString()
  before?: string;
}

export class PayFineDto {
  @ApiProperty()
  @IsNumber()
  @IsPositive()
  amount: number;

  get cents(): number {
    return Math.round(this.amount * 100);
  }
}
