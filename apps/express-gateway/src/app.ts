import { mappingDefaults, mappingErrorHandler } from '@remold/express';
import express, { type Express } from 'express';
import type { DeliveryStore } from './deliveries/store';
import { docsRoutes } from './docs/routes';
import { deliveryRoutes } from './http/deliveries';
import { feedRoutes } from './http/feed';
import { otherErrors, unknownRoute } from './http/problems';
import { webhookRoutes } from './http/webhooks';

export function createApp(store: DeliveryStore): Express {
  const app = express();
  return app
    .disable('x-powered-by')
    .use(mappingDefaults({ sealed: true }))
    .use(webhookRoutes(store), feedRoutes(store), deliveryRoutes(store))
    .use(docsRoutes(app), unknownRoute)
    .use(mappingErrorHandler(), otherErrors);
}
