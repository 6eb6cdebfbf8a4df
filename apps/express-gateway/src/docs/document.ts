import { openApiDocument, type OpenApiDocument } from '@remold/express/openapi';
import type { Express } from 'express';

export const documentOf = (app: Express, version?: '3.0' | '3.1'): OpenApiDocument =>
  openApiDocument(app, {
    version,
    info: {
      title: 'Express gateway',
      version: '1.0.0',
      description: 'Receives GitHub webhook deliveries and serves them as one activity feed.',
    },
    tags: [
      { name: 'feed', description: 'All activities' },
      { name: 'deliveries', description: 'One delivery' },
    ],
  });
