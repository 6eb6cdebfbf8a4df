import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import { IsUUID } from 'class-validator';
import { CreateLoanDto, OverdueQueryDto, PayFineDto, RenewLoanDto, ReturnDto } from './loans.dto';

export class ReserveDto {
  @ApiProperty()
  @IsUUID()
  bookId: string;
}

@Controller('loans')
export class LoansController {
  @Post()
  create(@Body() { borrower, due }: CreateLoanDto) {
    return { card: borrower.card, year: due.getUTCFullYear() };
  }

  @Post('renewals')
  renew(@Body() body: RenewLoanDto) {
    return body;
  }

  @Post('returns')
  return(@Body() body: ReturnDto) {
    return body;
  }

  @Post('reservations')
  reserve(@Body() body: ReserveDto) {
    return body;
  }

  @Get('overdue')
  overdue(@Query() query: OverdueQueryDto) {
    return query;
  }

  @Post('fines')
  pay(@Body() body: PayFineDto) {
    return { cents: body.cents };
  }
}
