import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from './chromium';
import { Tutorial } from './tutorial';

const TIMEOUT = 120_000;

// What `ng new` provides. The compiler stands in for the linker of Angular's own build.
const INDEX = '<!doctype html><app-root></app-root><script type="module" src="/main.js"></script>';
const MAIN = `
  import '@angular/compiler';
  import { bootstrapApplication } from '@angular/platform-browser';
  import { App } from './out/src/app/app.js';
  import { appConfig } from './out/src/app/app.config.js';
  bootstrapApplication(App, appConfig);`;

/** Follows the Angular tutorial against an API, and returns the address of its page. */
async function serveAngularPage(tutorial: Tutorial, api: string): Promise<string> {
  const [, ...afterInstalling] = tutorial.blocks('sh');
  await tutorial.run(afterInstalling.join(''), api);
  await tutorial.compile('ngc', { module: 'preserve', types: [] });
  const { outputFiles } = buildSync({
    stdin: { contents: MAIN, resolveDir: tutorial.folder },
    tsconfigRaw: {},
    bundle: true,
    format: 'esm',
    write: false,
  });

  const proxy = JSON.parse(readFileSync(join(tutorial.folder, 'proxy.json'), 'utf8'));
  const server = createServer((req, res) => {
    const { url = '', method, headers } = req;
    if (url.startsWith('/api')) {
      const call = request(proxy['/api'].target + url, { method, headers }, (answer) =>
        answer.pipe(res.writeHead(answer.statusCode!, answer.headers)),
      );
      req.pipe(call);
    } else if (url === '/main.js') {
      res.setHeader('content-type', 'text/javascript').end(outputFiles[0]!.text);
    } else {
      res.setHeader('content-type', 'text/html').end(INDEX);
    }
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

describe.each([
  ['express', 'out/server.js'],
  ['nest', 'out/src/main.js'],
])('the %s tutorial', (name, main) => {
  const tutorial = new Tutorial(name);
  let api: string;

  beforeAll(async () => {
    const options = { module: 'nodenext', emitDecoratorMetadata: true, types: ['node'] };
    await tutorial.compile('tsc', options);
    api = await tutorial.serve(main);
  }, TIMEOUT);

  test('answers each command as the page shows', async () => {
    const [, ...exchanges] = tutorial.blocks('console').join('').split(/^\$ /m);
    expect(exchanges).not.toEqual([]);
    for (const exchange of exchanges) {
      const [command = '', ...shown] = exchange.split('\n');
      expect(JSON.parse(await tutorial.run(command, api))).toEqual(JSON.parse(shown.join('')));
    }
  });

  test('serves the page of the Angular tutorial', { timeout: TIMEOUT }, async () => {
    const address = await serveAngularPage(new Tutorial('angular'), api);
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ timezoneId: 'UTC' });
    await page.goto(address);
    await page.getByText('Dune, 412 pages, added Jan 2, 2026').waitFor();

    await page.getByLabel('Title').fill('E');
    await page.getByText('must have a length of at least 2').waitFor();
    expect(await page.getByRole('button').isDisabled()).toBe(true);

    await page.getByLabel('Title').fill('Emma');
    await page.getByLabel('Pages').fill('474');
    await page.getByRole('button').click();
    await page.getByText('Emma, 474 pages').waitFor();
    expect(await page.getByLabel('Title').inputValue()).toBe('');
  });
});
