import { issues } from './issues.mjs';

const NAMES =
  'id number title body state user author login labels name color created_at createdAt'.split(' ');

/**
 * Issues whose keys all have other names each time, as an app's mappers do. So no cache of a
 * library, nor V8's cache of generated code, has seen a shape before.
 */
export function shapes(count) {
  return issues(count).map((issue, index) => {
    const keys = Object.fromEntries(NAMES.map((name) => [name, `${name}${index}`]));
    const labels = issue.labels.map(({ name, color }) => ({ name, color }));
    const text = JSON.stringify({ ...issue, labels }, NAMES).replace(
      /"(\w+)":/g,
      (_, name) => `"${keys[name]}":`,
    );
    return { keys, row: JSON.parse(text) };
  });
}
