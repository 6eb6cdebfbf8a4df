import { mapResponse, skipMapping } from '@remold/express';
import { Router } from 'express';
import { toActivity } from '../activity/activity';
import type { DeliveryStore } from '../deliveries/store';
import { sendProblem } from './problems';

const NOT_FOUND = 'No stored delivery has this id.';

export function deliveryRoutes(store: DeliveryStore): Router {
  const router = Router();

  router.get('/deliveries/:id', mapResponse(toActivity), (req, res) => {
    const delivery = store.find(req.params.id);
    if (!delivery) return sendProblem(res, 404, NOT_FOUND);
    res.json(delivery);
  });

  // The one route that is meant to show what the mappers leave out.
  router.get('/deliveries/:id/payload', skipMapping(), (req, res) => {
    const delivery = store.find(req.params.id);
    if (!delivery) return sendProblem(res, 404, NOT_FOUND);
    res.type('json').send(delivery.payload);
  });

  return router;
}
