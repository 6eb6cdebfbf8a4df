import { each, integer, mapper, optional, withDefault } from '@remold/core';
import { mapRoute } from '@remold/express';
import { Router } from 'express';
import { toActivity } from '../activity/activity';
import { count, kinds, toKind } from '../activity/parts';
import type { DeliveryStore } from '../deliveries/store';

const toFeedQuery = mapper(
  {
    page: withDefault(integer.with({ min: 1 }), 1),
    perPage: withDefault(integer.with({ min: 1, max: 100 }), 20),
    kind: optional(toKind),
  },
  { docs: { kind: 'Lists only activities of this kind' } },
);

const toFeedPage = mapper(
  { items: each(toActivity), page: count, perPage: count, total: count },
  { name: 'FeedPage', docs: { total: 'The number of activities on all pages' } },
);

const toKindCount = mapper({ kind: toKind, count }, { name: 'KindCount' });

export function feedRoutes(store: DeliveryStore): Router {
  const router = Router();

  router.get(
    '/feed',
    mapRoute(
      {
        operationId: 'listActivities',
        summary: 'List activities, latest first',
        tags: ['feed'],
        query: toFeedQuery,
        response: toFeedPage,
      },
      ({ query: { page, perPage, kind } }) => {
        const deliveries = store.list(kind);
        const items = deliveries.slice((page - 1) * perPage, page * perPage);
        return { items, page, perPage, total: deliveries.length };
      },
    ),
  );

  router.get(
    '/kinds',
    mapRoute(
      {
        operationId: 'countKinds',
        summary: 'Count the activities of each kind',
        tags: ['feed'],
        response: toKindCount,
        many: true,
      },
      () => kinds.map((kind) => ({ kind, count: store.list(kind).length })),
    ),
  );

  return router;
}
