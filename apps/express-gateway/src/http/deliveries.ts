import { mapper, string } from '@remold/core';
import { mapRoute, skipMapping } from '@remold/express';
import { Router } from 'express';
import { toActivity, type Delivery } from '../activity/activity';
import type { DeliveryStore } from '../deliveries/store';
import { HttpError, problemResponse, toProblem } from './problems';

const NOT_FOUND = 'No stored delivery has this id.';

const toId = mapper({ id: string }, { docs: { id: { example: 'push-1' } } });

export function deliveryRoutes(store: DeliveryStore): Router {
  const router = Router();

  function find(id: string): Delivery {
    const delivery = store.find(id);
    if (!delivery) throw new HttpError(404, NOT_FOUND);
    return delivery;
  }

  router.get(
    '/deliveries/:id',
    mapRoute(
      {
        operationId: 'getDelivery',
        summary: 'Read a delivery as an activity',
        tags: ['deliveries'],
        params: toId,
        response: toActivity,
        errors: { 404: toProblem },
        responses: { 404: problemResponse(NOT_FOUND) },
      },
      ({ params }) => find(params.id),
    ),
  );

  // The one route that is meant to show what the mappers leave out.
  router.get(
    '/deliveries/:id/payload',
    skipMapping(),
    mapRoute(
      {
        operationId: 'getPayload',
        summary: 'Read a payload exactly as it arrived',
        tags: ['deliveries'],
        params: toId,
        status: 200,
        errors: { 404: toProblem },
        responses: {
          200: {
            content: {
              'application/json': { schema: { type: 'object', additionalProperties: true } },
            },
          },
          404: problemResponse(NOT_FOUND),
        },
      },
      ({ params }, _req, res) => {
        const { payload } = find(params.id);
        res.type('json').send(payload);
      },
    ),
  );

  return router;
}
