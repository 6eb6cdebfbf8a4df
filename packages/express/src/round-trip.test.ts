import { mappingErrorHandler, mapRequest } from '@remold/express';
import multer from 'multer';
import { describe, test } from 'vitest';
import { expectRoundTrips, roundTrips } from '../../core/src/derive/form/test/round-trips';
import { serve, versions } from './test/serve';

describe.each(versions)('Express $version', ({ express, version }) => {
  test.each(['simple', 'extended'])(
    'a route reads back what toSearchParams and toFormData write, with the %s parser',
    async (parser) => {
      const extended = parser === 'extended';
      const app = express().set('query parser', parser);
      app.use(express.urlencoded({ extended }), multer().any());
      const trips = roundTrips(version * 2 + Number(extended));
      for (const trip of trips) {
        const part = trip.encoding === 'query' ? 'query' : 'body';
        app.all(trip.path, mapRequest({ [part]: trip.map }), (req, res) => {
          trip.received = req[part];
          res.end();
        });
      }
      await expectRoundTrips(trips, await serve(app.use(mappingErrorHandler())));
    },
    30_000,
  );
});
