import type { ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import type { INestApplication, ModuleMetadata } from '@nestjs/common';
import type { AnyStep } from '@remold/core';
import type { MapResponseOptions } from '@remold/express';
import type { Express, Router } from 'express';
import type { Client } from '../client/client';

/** Sends requests to the route of a case, and throws if the outcome is wrong. */
export type Check = (client: Client) => Promise<void>;

/** What a handler can do on every platform. */
export interface Reply {
  readonly raw: ServerResponse;
  /** Node's methods, bound before any middleware ran. */
  readonly early: Pick<ServerResponse, 'write' | 'end'>;
  status(code: number): Reply;
  headers(values: Record<string, string>): Reply;
  /** Sends through the framework: `res.send` on Express, `reply.send` on Fastify. */
  send(body?: object | string | Buffer | Readable): void;
}

export interface Settings {
  readonly sealed?: boolean;
  readonly vary?: readonly string[];
}

/** A route that is written once, and served by every adapter. */
export interface SharedCase {
  /** For `mappingDefaults` or `RemoldModule`. The default is a sealed app; `null` installs neither. */
  readonly settings?: Settings | null;
  readonly mapper?: AnyStep | 'skip';
  readonly options?: Omit<MapResponseOptions, 'context'>;
  /** A `platform` route is added to Express or Fastify directly. In `middleware`, use only `raw`. */
  readonly place?: 'handler' | 'platform' | 'middleware';
  /** Returns the body for the mapper, or sends by itself and returns nothing. */
  readonly handle: (reply: Reply) => unknown;
  /** The route's error handler or exception filter. */
  readonly recover?: (reply: Reply) => void;
  readonly check: Check;
}

export interface ExpressKit {
  app(): Express;
  router(): Router;
}

export interface ExpressCase {
  readonly build: (kit: ExpressKit) => Express;
  readonly check: Check;
}

export interface NestCase {
  readonly module: () => ModuleMetadata;
  readonly setUp?: (app: INestApplication) => void;
  readonly check: Check;
}

export type Table<Case> = Record<string, Case>;

/** Makes cases from each entry of a table. */
export function casesFrom<Item, Case>(
  items: Table<Item>,
  make: (name: string, item: Item) => Table<Case>,
): Table<Case> {
  return Object.assign({}, ...Object.entries(items).map(([name, item]) => make(name, item)));
}
