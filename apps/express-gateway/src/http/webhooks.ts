import { randomUUID } from 'node:crypto';
import { boolean, mapper, pipe, string, withDefault } from '@remold/core';
import { mapRoute } from '@remold/express';
import { Router, text } from 'express';
import { toActivity, type Delivery } from '../activity/activity';
import type { DeliveryStore } from '../deliveries/store';
import { problemResponse, toProblem } from './problems';

const EVENT_HEADER = 'X-GitHub-Event';

const toHeaders = mapper(
  { event: [EVENT_HEADER, string.with({ pattern: /^[a-z][a-z0-9_]{0,63}$/ })] },
  { docs: { event: { description: "The event's name", example: 'ping' } } },
);

// Unknown keys are refused because a misspelt dryRun would store the delivery.
const toOptions = mapper(
  { dryRun: withDefault(boolean, false) },
  { unknownKeys: 'error', docs: { dryRun: 'Maps the payload, and stores nothing' } },
);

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
    // Read as text, so that the payload can be served again exactly as it came.
    text({ type: () => true, limit: '1mb' }),
    mapRoute(
      {
        operationId: 'receiveDelivery',
        summary: 'Receive a delivery from GitHub',
        tags: ['deliveries'],
        headers: toHeaders,
        query: toOptions,
        body: toReceipt,
        // A missing header is reported by `toHeaders`, and must not add issues to the body.
        context: (req) => req.get(EVENT_HEADER) || 'unknown',
        response: toActivity,
        status: 201,
        errors: { 413: toProblem, 415: toProblem },
        requestBody: {
          description: "The event's payload",
          required: true,
          content: {
            'application/json': { schema: { type: 'object', additionalProperties: true } },
          },
        },
        responses: {
          200: {
            description: 'The result of a dry run',
            content: { 'application/json': { schema: { $ref: '#/components/schemas/Activity' } } },
          },
          201: { headers: { Location: { schema: { type: 'string' } } } },
          413: problemResponse('The body is over 1 MB.'),
          415: problemResponse('The charset or content encoding is not supported.'),
        },
      },
      ({ query, body: { delivery, activity } }, _req, res) => {
        if (query.dryRun) res.status(200);
        else {
          store.add({ ...delivery, kind: activity.kind });
          res.location(`/deliveries/${delivery.id}`);
        }
        return delivery;
      },
    ),
  );

  return router;
}
