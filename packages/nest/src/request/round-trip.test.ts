import { platforms, serve } from '../test/fixtures';
import multipart from '@fastify/multipart';
import { All, Controller, UseInterceptors } from '@nestjs/common';
import { AnyFilesInterceptor } from '@nestjs/platform-express';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { MapBody, MapQuery } from '@remold/nest';
import { test } from 'vitest';
import { expectRoundTrips, roundTrips } from '../../../core/src/derive/form/test/round-trips';

test.each(platforms)(
  'a route reads back what toSearchParams and toFormData write, on $platform',
  async ({ platform, createAdapter }) => {
    const isExpress = platform === 'Express';
    const trips = roundTrips(Number(isExpress));
    const controllers = trips.map((trip) => {
      const Mapped = trip.encoding === 'query' ? MapQuery : MapBody;
      @Controller(trip.path)
      @UseInterceptors(...(isExpress ? [AnyFilesInterceptor()] : []))
      class Trip {
        @All() receive(@Mapped(trip.map) model: unknown) {
          trip.received = model;
        }
      }
      return Trip;
    });
    const { request } = await serve({ controllers }, createAdapter(), async (app) => {
      if (isExpress) return;
      await (app as NestFastifyApplication).register(multipart, { attachFieldsToBody: true });
    });
    await expectRoundTrips(trips, request);
  },
  30_000,
);
