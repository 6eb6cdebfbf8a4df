import { execFile, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';
import { root } from '../src/workspace';

/** Where the tutorials say that the API is. The tests use a free port instead. */
const PAGE_ORIGIN = 'http://127.0.0.1:3000';

/** The options that `nest new` and `ng new` have in common. */
const COMPILER_OPTIONS = {
  target: 'ES2022',
  strict: true,
  isolatedModules: true,
  experimentalDecorators: true,
  skipLibCheck: true,
  rootDir: '.',
  outDir: 'out',
};

mkdirSync(join(root, 'e2e/tmp'), { recursive: true });
const home = mkdtempSync(join(root, 'e2e/tmp/tutorials-'));
const stops: (() => void)[] = [];
afterAll(() => {
  for (const stop of stops) stop();
  rmSync(home, { recursive: true, force: true });
});

/** A project with the files of a page in docs/start. It finds the built packages in the workspace. */
export class Tutorial {
  readonly folder: string;
  readonly text: string;

  constructor(name: string) {
    this.folder = join(home, name);
    this.text = readFileSync(join(root, `docs/start/${name}.md`), 'utf8');
    this.write('package.json', '{ "type": "module" }');
    for (const code of this.blocks('typescript')) {
      const file = /^\/\/ (\S+\.ts)\n/.exec(code)?.[1];
      if (!file) throw new Error(`A block of ${name}.md does not start with its file's name.`);
      this.write(file, code);
    }
  }

  blocks(language: string): string[] {
    const fence = new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms');
    return Array.from(this.text.matchAll(fence), ([, code = '']) => code);
  }

  write(file: string, text: string): void {
    mkdirSync(dirname(join(this.folder, file)), { recursive: true });
    writeFileSync(join(this.folder, file), text);
  }

  /** Runs shell commands in the project, and returns their output. */
  async run(commands: string, origin = PAGE_ORIGIN): Promise<string> {
    const script = commands
      .replaceAll(PAGE_ORIGIN, origin)
      .replaceAll('npx remold', `node ${JSON.stringify(join(root, 'packages/cli/bin/remold.js'))}`);
    const PATH = `${join(root, 'node_modules/.bin')}:${process.env.PATH}`;
    const options = { cwd: this.folder, env: { ...process.env, PATH } };
    const { stdout } = await promisify(execFile)('sh', ['-ec', script], options).catch(
      (cause: Error & { stdout: string }) => {
        throw new Error(cause.message + cause.stdout, { cause });
      },
    );
    return stdout;
  }

  async compile(compiler: 'tsc' | 'ngc', options: object): Promise<void> {
    const compilerOptions = { ...COMPILER_OPTIONS, ...options };
    const angularCompilerOptions = { strictTemplates: true };
    this.write('tsconfig.json', JSON.stringify({ compilerOptions, angularCompilerOptions }));
    await this.run(`${compiler} -p .`);
  }

  /** Starts a compiled server, and returns the address that it prints. */
  async serve(file: string): Promise<string> {
    const server = spawn(process.execPath, [file], {
      cwd: this.folder,
      env: { ...process.env, PORT: '0' },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    stops.push(() => server.kill());
    for await (const line of createInterface(server.stdout)) {
      const origin = /^Listening on (\S+)/.exec(line)?.[1];
      if (origin) return origin;
    }
    throw new Error(`${file} ended before it listened.`);
  }
}
