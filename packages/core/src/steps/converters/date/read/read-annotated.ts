import type { DateOptions } from '../../../../plan/converters';
import type { Refusal } from '../../convert/refusal';
import { MINUTE } from './calendar';
import { readWritten, type Moment } from './read-written';
import { findZone, type Zone } from './zone';

/**
 * RFC 9557 adds a zone and tags: `…+01:00[Europe/Paris][u-ca=hebrew]`. Of the critical (`!`) tags,
 * only the calendar is accepted. It changes nothing, because the day is always written in ISO.
 */
const ANNOTATED = /^([^[]+)(?:\[!?([\w/:+-]+)\])?(?:\[(?:!u-ca|[\w-]+)=[\w-]+\])*$/;

/** Cached, because creating a zone is slow. Keys are valid names in lower case, which bounds the size. */
const zones: Record<string, Zone> = /* @__PURE__ */ Object.create(null);

/** Parses date text with optional RFC 9557 annotations. Throws for an unknown zone. */
export function readAnnotated(
  text: string,
  order: DateOptions['order'],
  zone: Zone | undefined,
): Moment | Refusal {
  const [, written = text, name] = ANNOTATED.exec(text) ?? [];
  if (name) zone = zones[name.toLowerCase()] ??= findZone(name);
  const read = readWritten(written, order, zone);
  if (!name || Array.isArray(read)) return read;
  const offset = zone!(read.time);
  // Z says that the time is in UTC, and leaves the local offset to the zone.
  if (/z$/i.test(written)) return { time: read.time, clock: read.time + offset };
  // The written offset is rounded to the minute, so the zone's own is the exact one.
  const time = read.clock! - offset;
  return Math.abs(time - read.time) < MINUTE
    ? { time, clock: read.clock }
    : ['ambiguous', 'the zone has another offset'];
}
