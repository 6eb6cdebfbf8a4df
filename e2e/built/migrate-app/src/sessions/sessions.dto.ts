import { ApiProperty, ApiPropertyOptional, PickType } from '@nestjs/swagger';
import { Expose, Transform } from 'class-transformer';
import {
  IsBoolean,
  IsEmail,
  IsNotEmpty,
  IsOptional,
  IsString,
  Length,
  Matches,
  MinLength,
} from 'class-validator';

/** What the sign-in form sends. */
export class SignInDto {
  @ApiProperty({ description: 'Compared in lower case', example: 'ada@example.com' })
  @Transform(({ value }) => value.trim().toLowerCase())
  @IsEmail()
  email: string;

  // Old accounts have short passwords.
  @ApiProperty()
  @IsString()
  @IsNotEmpty()
  password: string;

  @ApiPropertyOptional({ default: false })
  @IsOptional()
  @IsBoolean()
  remember?: boolean = false;
}

export class ForgotPasswordDto extends PickType(SignInDto, ['email'] as const) {}

export class ResetPasswordDto {
  @ApiProperty({ pattern: '^[A-Z]{2}-\\d{6}$' })
  @Matches(/^[A-Z]{2}-\d{6}$/)
  code: string;

  @ApiProperty({ minLength: 10 })
  @IsString()
  @MinLength(10, { message: 'Choose a longer password' })
  password: string;
}

export class RefreshDto {
  @ApiProperty({ name: 'refresh_token', minLength: 8, maxLength: 64 })
  @Expose({ name: 'refresh_token' })
  @IsString()
  @Length(8, 64)
  refreshToken: string;
}
