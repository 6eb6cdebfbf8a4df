import { applyDecorators, Controller, Get, HttpCode, Param, Post } from '@nestjs/common';
import { ApiOkResponse, ApiResponse } from '@nestjs/swagger';
import { bigint, integer, lookup, mapper, string } from '@remold/core';
import { MapBody, MapParam, MapPipe, MapQuery, MapResponse } from '@remold/nest';
import { Card } from './models.dto.js';
import { UserEntity } from './user.entity.js';

interface Row {
  id: number;
}

const toUser = mapper({ id: integer, name: string }, { name: 'User' });
const toMember = mapper({ id: bigint }, { name: 'Member' });
const toFilter = mapper({ min: ['price.min', integer], q: string });
const user = new UserEntity();

const Create = (path: string) => applyDecorators(Post(path));
const Found = () => applyDecorators(ApiOkResponse({ description: 'Found' }));
const AsCard = () => applyDecorators(ApiOkResponse({ type: Card }));

@Controller()
export class UsersController {
  /** @throws {404} No such user. */
  @Get('entity')
  @MapResponse(toUser)
  async entity(): Promise<UserEntity> {
    return user;
  }

  @Get('list') @MapResponse(toUser) async list(): Promise<UserEntity[]> {
    return [user];
  }
  @Get('row') @MapResponse(toUser) async row(): Promise<Row> {
    return user;
  }
  @Get('text') @MapResponse(integer) async text(): Promise<string> {
    return '1';
  }
  @Create('create') @MapResponse(toUser) async create(): Promise<UserEntity> {
    return user;
  }
  @Post('empty') @HttpCode(204) @MapResponse(toUser) async empty(): Promise<UserEntity> {
    return user;
  }
  @Get('described') @MapResponse(toUser) @Found() async described(): Promise<UserEntity> {
    return user;
  }
  @Get('member') @MapResponse(toMember) async member(): Promise<UserEntity> {
    return user;
  }

  @Get('own') @MapResponse(toUser) @ApiOkResponse({ type: Card }) async own(): Promise<Card> {
    return new Card();
  }
  @Get('own-status')
  @MapResponse(toUser)
  @ApiResponse({ status: 200, type: Card })
  async ownStatus(): Promise<UserEntity> {
    return user;
  }
  @Get('own-wrapped') @MapResponse(toUser) @AsCard() async ownWrapped(): Promise<UserEntity> {
    return user;
  }

  @Get('unmapped') async unmapped(): Promise<Card> {
    return new Card();
  }

  @Get('size/:size') size(@Param('size', new MapPipe(lookup({ s: 'small' }))) size: 'small') {
    return size;
  }
}

@Controller()
export class RequestsController {
  @Post('requests/:id')
  add(
    @MapParam('id', integer) id: number,
    @MapQuery(toFilter) filter: unknown,
    @MapBody(toUser) body: UserEntity,
  ): Card {
    return { title: JSON.stringify([id, filter, body]) };
  }
}

@Controller()
@MapResponse(toUser)
export class PeopleController {
  @Get('people') async people(): Promise<UserEntity[]> {
    return [user];
  }
}
