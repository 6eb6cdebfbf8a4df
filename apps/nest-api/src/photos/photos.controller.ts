import { Controller, NotFoundException, Put, UseGuards, UseInterceptors } from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { InjectRepository } from '@nestjs/typeorm';
import { MapBody, MapParam, MapResponse } from '@remold/nest';
import type { Repository } from 'typeorm';
import { ApiErrors, ApiViewer } from '../docs/decorators';
import { pathId } from '../docs/id';
import { Member } from '../members/member.entity';
import { SelfOrAdmin } from '../viewer/guards';
import { Photo } from './photo.entity';
import { toNewPhoto, toPhoto, type NewPhoto } from './photo.mappers';

@MapResponse(toPhoto)
@ApiTags('members')
@ApiViewer()
@Controller('members/:id/photo')
export class PhotosController {
  constructor(
    @InjectRepository(Member) private readonly members: Repository<Member>,
    @InjectRepository(Photo) private readonly photos: Repository<Photo>,
  ) {}

  @Put()
  @UseGuards(SelfOrAdmin)
  // The mapper sees a file once it has arrived, so only this limit stops a large upload.
  @UseInterceptors(FileInterceptor('photo', { limits: { fileSize: 1_000_000 } }))
  @ApiOperation({
    operationId: 'replaceMemberPhoto',
    summary: 'Upload a photo, as that member or an admin',
  })
  @ApiErrors(400, 403, 404, 413)
  async replace(
    @MapParam('id', pathId) id: number,
    @MapBody(toNewPhoto) { altText, photo }: NewPhoto,
  ): Promise<Photo> {
    if (!(await this.members.existsBy({ id }))) {
      throw new NotFoundException(`There is no member ${id}`);
    }
    const content = await photo.bytes();
    return this.photos.save({ memberId: id, altText, type: photo.type, content });
  }
}
