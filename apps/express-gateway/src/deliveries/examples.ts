import { createRequire } from 'node:module';
import type { WebhookDefinition } from '@octokit/webhooks-examples';
import { toActivity, type Activity } from '../activity/activity';
import type { StoredDelivery } from './store';

// The package's entry is a JSON file, which `require` reads alike on every Node version.
const require = createRequire(import.meta.url);

const timeOf = (activity: Activity): number => activity.occurredAt?.getTime() ?? 0;

/** Every example payload, latest first and undated last. One that does not map throws. */
export function loadExamples(): StoredDelivery[] {
  const definitions = require('@octokit/webhooks-examples') as WebhookDefinition[];

  return definitions
    .flatMap(({ name, examples }) =>
      examples.map((example, index) => ({
        id: `${name}-${index + 1}`,
        event: name,
        payload: JSON.stringify(example),
      })),
    )
    .map((delivery) => ({ delivery, activity: toActivity(delivery) }))
    .sort((a, b) => timeOf(b.activity) - timeOf(a.activity))
    .map(({ delivery, activity }) => ({ ...delivery, kind: activity.kind }));
}
