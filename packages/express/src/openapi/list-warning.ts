import type { AnyStep } from '@remold/core';
import { bodyLayout } from '@remold/core/adapter';
import type { Schema } from '@remold/http/openapi';
import type { ResponseDescription } from '../description';
import { routeName } from '../response/report';

/** Whether a mapped body has a list where `schema` describes one object. */
function hasListForObject(body: unknown, schema: Schema, part: Schema): boolean {
  if (schema === part) return Array.isArray(body);
  const { properties = {}, items } = schema as {
    properties?: Record<string, Schema>;
    items?: Schema;
  };
  if (items) return Array.isArray(body) && hasListForObject(body[0], items, part);
  return Object.entries(properties).some(([key, inner]) =>
    hasListForObject((body as Schema | undefined)?.[key], inner, part),
  );
}

/** A step that accepts a list is the same with `many: true`, and is documented as a list anyway. */
const mapsOneRecord = (step: AnyStep): boolean =>
  bodyLayout(step).step === step && bodyLayout(step, { many: true }).step !== step;

/** Without `many`, a mapper accepts a list too. Only a response shows that the document is wrong. */
export function warnOfLists(response: ResponseDescription): void {
  const { step, options } = response;
  if (response.onSend || options.many !== undefined || !mapsOneRecord(step)) return;
  const part = {};
  const envelope = bodyLayout(step, options).enclose(part);
  const warnedOf = new WeakSet<object>();

  response.onSend = (body, req) => {
    const route = (req.route as object | undefined) ?? response;
    if (warnedOf.has(route) || !hasListForObject(body, envelope, part)) return;
    warnedOf.add(route);
    process.emitWarning(
      `${routeName(req)} sent a list, but the OpenAPI document describes one object. Add many: true to its options`,
      { code: 'REMOLD_UNDOCUMENTED_LIST' },
    );
  };
}
