import { integer, load, mapper, string, visibleIf } from '@remold/core';
import { setImmediate as nextTurn } from 'node:timers/promises';

export const SECRET = 'SECRET';
export const ROW = { id: 1, email: SECRET };
export const ROW_TEXT = JSON.stringify(ROW);
export const BAD_ROW = { id: 'one', email: SECRET };
export const JSON_TYPE = { 'Content-Type': 'application/json' };
export const OPEN = { sealed: false };

export interface Viewer {
  readonly isAdmin: boolean;
}

export const AS_ADMIN = { Authorization: 'admin' };
export const viewerOf = (request: { headers: { authorization?: string } }): Viewer => ({
  isAdmin: request.headers.authorization === 'admin',
});
export const isAdmin = (_: unknown, viewer?: Viewer) => viewer?.isAdmin === true;

/** Loads each key as itself, after a turn of the event loop. */
export const sameLater = load(async (keys: unknown[]) => {
  await nextTurn();
  return new Map(keys.map((key) => [key, key]));
});

export const toId = mapper({ id: integer });
export const toIdLater = mapper({ id: ['id', sameLater, integer] });
export const toWhole = mapper({ id: integer, email: string });
export const toGuarded = mapper({ id: integer, email: visibleIf(isAdmin, string) });
