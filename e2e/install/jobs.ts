import { expect } from 'vitest';
import type { Project } from './project';

const user = { id: 7, name: 'ada' };

/** What each file in `programs` prints. */
const PRINTED: Record<string, unknown> = {
  core: {
    index: user,
    adapter: [user],
    compat: { name: 'ada' },
    contract: ['id', 'name'],
    helpers: true,
  },
  express: user,
  nest: { user, refused: 400 },
  rxjs: [user],
};

export const PROGRAMS = Object.keys(PRINTED);

/** Runs a compiled program, which must print its result. */
export async function expectProgramToWork(project: Project, program: string, extension: string) {
  expect(JSON.parse(await project.node(program + extension))).toEqual(PRINTED[program]);
}

/** Maps a file through the installed command. */
export async function expectCommandToWork(project: Project) {
  project.copy(['user'], '.ts');
  project.write('row.json', { id: '7', user_name: 'ada', password: 'secret' });
  expect(JSON.parse(await project.remold('map', 'user.ts#toUser', 'row.json'))).toEqual(user);
}
