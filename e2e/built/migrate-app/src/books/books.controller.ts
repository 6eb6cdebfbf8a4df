import { Body, Controller, Get, Param, ParseIntPipe, Patch, Post, Query } from '@nestjs/common';
import {
  BookQueryDto,
  CreateBookDto,
  ExportQueryDto,
  ReviewDto,
  ShelfDto,
  UpdateBookDto,
} from './books.dto';

@Controller('books')
export class BooksController {
  @Post()
  create(@Body() body: CreateBookDto) {
    return body;
  }

  @Get()
  list(@Query() query: BookQueryDto) {
    return query;
  }

  @Get('export')
  export(@Query() query: ExportQueryDto) {
    return query;
  }

  @Patch(':id')
  update(@Param('id', ParseIntPipe) id: number, @Body() body: UpdateBookDto) {
    return { id, ...body };
  }

  @Post('reviews')
  review(@Body() body: ReviewDto) {
    return body;
  }

  @Post('shelves')
  shelve(@Body() body: ShelfDto) {
    return body;
  }
}
