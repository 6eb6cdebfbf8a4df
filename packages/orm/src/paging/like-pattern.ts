import type { Match } from './condition';

/** The pattern for `LIKE`, with a backslash before each wildcard in the client's text. */
export function likePattern({ operator, text }: Pick<Match<unknown>, 'operator' | 'text'>): string {
  return `${operator === 'contains' ? '%' : ''}${text.replace(/[\\%_]/g, '\\$&')}%`;
}
