import { date } from '../steps/converters/date/date';
import { email } from '../steps/converters/email/email';
import { uuid } from '../steps/converters/uuid/uuid';
import type { Converter } from '../types/step';

/** Text that was checked to be a UUID, in lower case. */
export type UUID = string & { readonly '~brand': 'UUID' };

/**
 * The converter `uuid`, with a type of its own.
 *
 * @example
 * const id: UUID = map(UUID, raw.id);
 */
export const UUID = uuid as Converter<string> as Converter<UUID>;

/** Text that was checked to be an email address. */
export type Email = string & { readonly '~brand': 'Email' };

/**
 * The converter `email`, with a type of its own.
 *
 * @example
 * const contact: Email = map(Email, raw.email);
 */
export const Email = email as Converter<Email>;

export type DateTime = Date;

/**
 * The converter `date`.
 *
 * @example
 * const createdAt: DateTime = map(DateTime, raw.created_at);
 */
export const DateTime: Converter<DateTime> = date;
