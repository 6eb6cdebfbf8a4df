import { constant, integer, mapper, oneOf, optional, string, url } from '@remold/core';

export const kinds = [
  'push',
  'issue',
  'pull_request',
  'comment',
  'release',
  'star',
  'workflow_run',
  'other',
] as const;

export type Kind = (typeof kinds)[number];

export const toKind = mapper(oneOf(kinds), { name: 'Kind' });

export const snakeCase = { sourceCase: 'snake' } as const;

export const count = integer.with({ min: 0 });

const toActor = mapper(
  { login: string, url: ['html_url?', url], avatarUrl: optional(url) },
  { ...snakeCase, name: 'Actor', description: 'The user or app that caused the event' },
);

const toRepository = mapper(
  { name: ['full_name', string], url: ['html_url?', url] },
  { name: 'Repository', docs: { name: { example: 'octocat/Hello-World' } } },
);

export const toReactions = mapper(
  {
    total: ['total_count', count],
    thumbsUp: ['+1', count],
    thumbsDown: ['-1', count],
    laugh: count,
    hooray: count,
    confused: count,
    heart: count,
    rocket: count,
    eyes: count,
  },
  { name: 'Reactions' },
);

/** The rules that every kind shares. Templates are plain data, so each kind spreads them. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the template gives it
export function common<const Name extends Kind>(kind: Name) {
  return {
    id: ['$id', string],
    kind: constant(kind),
    event: ['$event', string],
    action: optional(string),
    actor: ['sender?', toActor],
    repository: optional(toRepository),
  } as const;
}
