import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import type { Project } from './project';

const user = { id: 7, name: 'ada' };

/** What each file in `programs` prints. */
const PRINTED: Record<string, unknown> = {
  core: {
    index: user,
    adapter: [user],
    client: 404,
    compat: { name: 'ada' },
    contract: ['id', 'name'],
    helpers: true,
  },
  express: user,
  nest: { user, refused: 400 },
  orm: {
    drizzle: expect.stringMatching(/^TypeError: .*Drizzle/),
    prisma: expect.stringMatching(/^TypeError: .*Prisma/),
  },
  rxjs: [user],
};

export const PROGRAMS = Object.keys(PRINTED);

/** Runs a compiled program, which must print its result. */
export async function expectProgramToWork(project: Project, program: string, extension: string) {
  expect(JSON.parse(await project.node(program + extension))).toEqual(PRINTED[program]);
}

/** The types of this entry need TypeORM, so no program above can import it. Its code needs none. */
export async function expectTypeOrmEntryToLoad(project: Project) {
  const script = `
    const entry = '@remold/orm/typeorm';
    import(entry).then((esm) => console.log(typeof esm.selectFor, typeof require(entry).selectFor));`;
  expect((await project.node('-e', script)).trim()).toBe('function function');
}

/** A server has no Angular. The main entry only names its types, so it loads all the same. */
export async function expectAngularToBeOptional(project: Project) {
  expect(existsSync(join(project.folder, 'node_modules/@angular'))).toBe(false);
  const script = `
    const entry = '@remold/angular';
    import(entry).then((esm) => console.log(typeof esm.parseWith, typeof require(entry).parseWith));`;
  expect((await project.node('-e', script)).trim()).toBe('function function');
}

/** Maps a file through the installed command. */
export async function expectCommandToWork(project: Project) {
  project.copy(['user'], '.ts');
  project.write('row.json', { id: '7', user_name: 'ada', password: 'secret' });
  expect(JSON.parse(await project.remold('map', 'user.ts#toUser', 'row.json'))).toEqual(user);
}
