import { andThen } from '../async/pending-mapping';

const EVENT_FIELDS = new Set(['type', 'id', 'retry', 'comment', 'data']);

function fieldsOf(event: unknown): Record<string, unknown> {
  return typeof event === 'object' && event !== null ? (event as never) : { data: event };
}

/** False for a heartbeat or a comment. */
export function hasData(event: unknown): boolean {
  return (fieldsOf(event).data ?? '') !== '';
}

/** Reads the fields by name, as Nest does: those of a DOM `MessageEvent` cannot be spread. */
export function mapEvent(event: unknown, map: (data: unknown) => unknown, sealed = false): unknown {
  const fields = fieldsOf(event);
  const { type, id, retry, comment, data } = fields;
  if (hasData(event))
    return andThen(map(data), (mapped) => ({ type, id, retry, comment, data: mapped }));

  // Nest would send a record's own `id`, `type` and `comment` as those of the event.
  const foreignKey = sealed && Object.keys(fields).find((key) => !EVENT_FIELDS.has(key));
  if (foreignKey && !('data' in fields)) {
    const cause = new TypeError(`An event has "${foreignKey}" and no data. Emit { data: record }`);
    throw new Error('The response could not be mapped', { cause });
  }
  return { type, id, retry, comment, data };
}
