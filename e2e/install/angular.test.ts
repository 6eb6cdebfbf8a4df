import { expect, test } from 'vitest';
import { OLDEST } from './oldest';
import { createProject, locked, tarballOf } from './project';

const ANGULAR = ['common', 'compiler', 'core', 'forms', 'platform-browser'].map(
  (name) => `@angular/${name}`,
);

// Angular is ESM only, so this program is not among those that also run as CommonJS.
test.each([
  ['oldest', OLDEST.angular],
  ['current', locked(...ANGULAR)],
])('the packed package works with the %s Angular', async (age, angular) => {
  const project = await createProject(`angular-${age}`, [
    tarballOf('@remold/core'),
    tarballOf('@remold/angular'),
    ...angular,
    ...locked('rxjs'),
  ]);
  const options = { module: 'preserve', moduleResolution: 'bundler', types: [] };
  await project.compile(project.copy(['angular'], '.mts'), options);

  expect(JSON.parse(await project.node('angular.mjs'))).toEqual({
    errors: ['required', 'taken'],
    users: [{ id: 7, name: 'ada' }],
    validateMapper: 'function',
  });
});
