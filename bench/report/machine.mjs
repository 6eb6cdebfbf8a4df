import { readFileSync } from 'node:fs';
import { arch, availableParallelism, cpus, totalmem, type } from 'node:os';

const manifest = (folder) =>
  JSON.parse(readFileSync(new URL(`../${folder}/package.json`, import.meta.url), 'utf8'));

export function machine() {
  const processor = `${availableParallelism()} cores of ${cpus()[0].model.trim()}`;
  const system = `${Math.round(totalmem() / 2 ** 30)} GiB, ${type()} ${arch()}`;
  return `${processor}, ${system}, Node ${process.versions.node}`;
}

export function versionsTable() {
  const folders = [
    '../packages/core',
    '../node_modules/@nestjs/core',
    '../node_modules/express',
    ...Object.keys(manifest('.').dependencies).map((name) => `node_modules/${name}`),
  ];
  return [
    ['Package', 'Version'],
    ...folders.map(manifest).map(({ name, version }) => [name, version]),
  ];
}
