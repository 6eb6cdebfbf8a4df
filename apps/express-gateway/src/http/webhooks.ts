import { randomUUID } from 'node:crypto';
import { boolean, mapper, pipe, withDefault } from '@remold/core';
import { mapRequest, mapResponse } from '@remold/express';
import { Router, text, type RequestHandler } from 'express';
import { toActivity, type Delivery } from '../activity/activity';
import type { DeliveryStore } from '../deliveries/store';
import { sendProblem } from './problems';

const EVENT_HEADER = 'X-GitHub-Event';

const requireEvent: RequestHandler = (req, res, next) => {
  const event = req.get(EVENT_HEADER);
  if (event && /^[a-z][a-z0-9_]{0,63}$/.test(event)) return next();

  const message = `The ${EVENT_HEADER} header must name an event, such as "push".`;
  const code = event ? 'invalid_value' : 'missing';
  const reason = event ? 'format' : code;
  sendProblem(res, 400, message, [
    { in: 'header', code, reason, params: {}, path: [EVENT_HEADER], message },
  ]);
};

// Unknown keys are refused because a misspelt dryRun would store the delivery.
const toOptions = mapper({ dryRun: withDefault(boolean, false) }, { unknownKeys: 'error' });

const toDelivery = (payload: string, event: string): Delivery => ({
  id: randomUUID(),
  event,
  payload,
});

const toReceipt = mapper(
  pipe(toDelivery, {
    delivery: ['.', (delivery: Delivery) => delivery],
    activity: ['.', toActivity],
  }),
);

export function webhookRoutes(store: DeliveryStore): Router {
  const router = Router();

  router.post(
    '/webhooks',
    requireEvent,
    // Read as text, so that the payload can be served again exactly as it came.
    text({ type: () => true, limit: '1mb' }),
    mapRequest({ query: toOptions, body: toReceipt }, { context: (req) => req.get(EVENT_HEADER) }),
    mapResponse(toActivity),
    (req, res) => {
      const { delivery, activity } = req.body;
      if (!req.query.dryRun) {
        store.add({ ...delivery, kind: activity.kind });
        res.status(201).location(`/deliveries/${delivery.id}`);
      }
      res.json(delivery);
    },
  );

  return router;
}
