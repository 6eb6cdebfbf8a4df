import 'reflect-metadata';
import type { Server } from 'node:http';
import { Module, type INestApplication } from '@nestjs/common';
import { APP_GUARD, NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule, type OpenAPIObject } from '@nestjs/swagger';
import { TypeOrmModule } from '@nestjs/typeorm';
import { RemoldModule, withComponents } from '@remold/nest';
import { SampleData } from './database/sample-data';
import { errorSchemas } from './docs/decorators';
import { Member } from './members/member.entity';
import { MembersController } from './members/members.controller';
import { MembersService } from './members/members.service';
import { messageFor } from './messages/message';
import { Photo } from './photos/photo.entity';
import { PhotosController } from './photos/photos.controller';
import { ReportsModule } from './reports/reports.module';
import { ReportsService } from './reports/reports.service';
import { Team } from './teams/team.entity';
import { TeamsController } from './teams/teams.controller';
import { IdentifyViewer } from './viewer/guards';
import { viewerOf } from './viewer/viewer';

@Module({
  imports: [
    RemoldModule.forRootAsync({
      imports: [ReportsModule],
      inject: [ReportsService],
      useFactory: (reports: ReportsService) => ({
        // With a handler that has no mapper, the application does not start.
        sealed: true,
        context: (host) => ({ ...viewerOf(host), reports }),
        // Without it, a browser's cache could show one viewer the fields of another.
        vary: ['X-Viewer'],
        message: messageFor,
      }),
    }),
    TypeOrmModule.forRoot({ type: 'sqljs', autoLoadEntities: true, synchronize: true }),
    TypeOrmModule.forFeature([Member, Photo, Team]),
  ],
  controllers: [MembersController, PhotosController, TeamsController],
  providers: [MembersService, SampleData, { provide: APP_GUARD, useClass: IdentifyViewer }],
})
export class AppModule {}

export function documentOf(app: INestApplication): OpenAPIObject {
  const about = new DocumentBuilder().setTitle('Team directory').build();
  const components = { schemas: errorSchemas };
  return withComponents(SwaggerModule.createDocument(app, { ...about, components }));
}

/** The application on a fresh database in memory, ready to listen. */
export async function createApp(): Promise<INestApplication<Server>> {
  const app = await NestFactory.create(AppModule, { logger: ['fatal', 'error', 'warn'] });
  SwaggerModule.setup('docs', app, documentOf(app));
  return app.init();
}
