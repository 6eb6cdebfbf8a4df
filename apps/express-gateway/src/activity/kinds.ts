import { boolean, date, each, field, mapper, oneOf, optional, string, url } from '@remold/core';
import { common, count, snakeCase, toReactions } from './parts';

const state = oneOf(['open', 'closed']);
const labels = each(
  mapper(
    { name: string, color: string },
    { name: 'Label', docs: { color: { example: 'd73a4a' } } },
  ),
);

export const toPush = mapper(
  {
    ...common('push'),
    title: field(
      'ref',
      string,
      (ref) => `Push to ${ref.replace(/^refs\/(heads|tags)\//, '')}`,
      string,
    ),
    url: ['compare', url],
    // Seconds since 1970 in a push, although every other event writes this key as text.
    occurredAt: ['repository.pushed_at?', date.with({ epoch: 'seconds' })],
    details: {
      ref: string,
      forced: boolean,
      deleted: boolean,
      commits: each({
        sha: ['id', string],
        message: string,
        author: ['author.name', string],
        committedAt: ['timestamp', date],
      }),
    },
  },
  { name: 'PushActivity' },
);

export const toIssue = mapper(
  {
    ...common('issue'),
    title: ['issue.title', string],
    url: ['issue.html_url', url],
    occurredAt: ['issue.updated_at?', date],
    details: [
      'issue',
      {
        number: count,
        // Pinning and unpinning send an issue without state and labels.
        state: optional(state),
        labels: optional(labels),
        closedAt: optional(date),
        reactions: optional(toReactions),
      },
    ],
  },
  { ...snakeCase, name: 'IssueActivity' },
);

export const toPullRequest = mapper(
  {
    ...common('pull_request'),
    title: ['pull_request.title', string],
    url: ['pull_request.html_url', url],
    occurredAt: ['pull_request.updated_at?', date],
    details: [
      'pull_request',
      {
        number: count,
        state,
        draft: boolean,
        labels,
        branches: { from: ['head.ref', string], into: ['base.ref', string] },
        lines: { added: ['additions', count], removed: ['deletions', count] },
        mergedAt: optional(date),
      },
    ],
  },
  { ...snakeCase, name: 'PullRequestActivity' },
);

/** Three events carry a comment. They differ in the key of the thread that it belongs to. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the template gives it
export function commentOn(thread: 'issue' | 'pull_request' | 'discussion') {
  return mapper(
    {
      ...common('comment'),
      title: [`${thread}.title`, string],
      url: ['comment.html_url', url],
      occurredAt: ['comment.updated_at?', date],
      details: {
        number: [`${thread}.number`, count],
        body: ['comment.body', string],
        reactions: ['comment.reactions?', toReactions],
      },
    },
    { name: 'CommentActivity' },
  );
}

export const toRelease = mapper(
  {
    ...common('release'),
    title: ['release.tag_name', string],
    url: ['release.html_url', url],
    occurredAt: ['release.published_at?', date],
    details: [
      'release',
      {
        name: optional(string),
        draft: boolean,
        prerelease: boolean,
        reactions: optional(toReactions),
      },
    ],
  },
  { name: 'ReleaseActivity' },
);

export const toStar = mapper(
  {
    ...common('star'),
    title: ['repository.full_name', string],
    occurredAt: ['starred_at?', date],
    details: { stars: ['repository.stargazers_count', count] },
  },
  { name: 'StarActivity' },
);

export const toWorkflowRun = mapper(
  {
    ...common('workflow_run'),
    title: ['workflow.name', string],
    url: ['workflow_run.html_url', url],
    occurredAt: ['workflow_run.updated_at?', date],
    details: [
      'workflow_run',
      { status: string, conclusion: optional(string), branch: ['head_branch?', string] },
    ],
  },
  { name: 'WorkflowRunActivity' },
);
