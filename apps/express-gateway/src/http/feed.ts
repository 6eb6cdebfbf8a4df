import { integer, mapper, oneOf, optional, withDefault } from '@remold/core';
import { mapRequest, mapResponse } from '@remold/express';
import { Router } from 'express';
import { toActivity } from '../activity/activity';
import { kinds } from '../activity/parts';
import type { DeliveryStore } from '../deliveries/store';

const toFeedQuery = mapper({
  page: withDefault(integer.with({ min: 1 }), 1),
  perPage: withDefault(integer.with({ min: 1, max: 100 }), 20),
  kind: optional(oneOf(kinds)),
});

const toKindCount = mapper({ kind: oneOf(kinds), count: integer });

export function feedRoutes(store: DeliveryStore): Router {
  const router = Router();

  router.get(
    '/feed',
    mapRequest({ query: toFeedQuery }),
    mapResponse(toActivity, { at: 'items' }),
    (req, res) => {
      const { page, perPage, kind } = req.query;
      const deliveries = store.list(kind);
      const items = deliveries.slice((page - 1) * perPage, page * perPage);
      res.json({ items, page, perPage, total: deliveries.length });
    },
  );

  router.get('/kinds', mapResponse(toKindCount), (_req, res) => {
    res.json(kinds.map((kind) => ({ kind, count: store.list(kind).length })));
  });

  return router;
}
