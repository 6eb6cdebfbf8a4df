import { date, field, mapper, optional, string } from '@remold/core';
import { common } from './parts';

/** Where events without a kind of their own keep their time, if not in `updated_at`. */
const timestampPaths = {
  branch_protection_rule: 'rule.updated_at',
  check_run: 'check_run.completed_at',
  check_suite: 'check_suite.updated_at',
  code_scanning_alert: 'alert.updated_at',
  commit_comment: 'comment.updated_at',
  dependabot_alert: 'alert.updated_at',
  deployment: 'deployment.updated_at',
  deployment_status: 'deployment_status.updated_at',
  discussion: 'discussion.updated_at',
  fork: 'forkee.created_at',
  milestone: 'milestone.updated_at',
  package: 'package.updated_at',
  page_build: 'build.updated_at',
  project: 'project.updated_at',
  project_card: 'project_card.updated_at',
  project_column: 'project_column.updated_at',
  projects_v2_item: 'projects_v2_item.updated_at',
  pull_request_review: 'review.submitted_at',
  security_advisory: 'security_advisory.updated_at',
  workflow_job: 'workflow_job.completed_at',
};

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the template gives it
function generalForm(timestampPath: string) {
  return mapper(
    {
      ...common('other'),
      title: field('$event', string, (event) => event.replaceAll('_', ' '), string),
      occurredAt: [timestampPath, optional(date)],
      details: { organization: ['organization?.login', string] },
    },
    { name: 'OtherActivity', description: 'An event with no kind of its own' },
  );
}

/** The general form, for any event: also one that GitHub adds tomorrow. */
export const toGeneral = generalForm('updated_at');

/** The general form of each event that keeps its time elsewhere. */
export const datedEvents = Object.fromEntries(
  Object.entries(timestampPaths).map(([event, path]) => [event, generalForm(path)]),
);
