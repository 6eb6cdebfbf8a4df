import { Module } from '@nestjs/common';
import { BooksController } from './books/books.controller';
import { LoansController } from './loans/loans.controller';
import { MembersController } from './members/members.controller';
import { MembersService } from './members/members.service';
import { SessionsController } from './sessions/sessions.controller';

@Module({
  imports: [],
  controllers: [BooksController, LoansController, MembersController, SessionsController],
  providers: [MembersService],
})
export class AppModule {}
