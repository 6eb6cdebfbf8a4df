import { readFileSync } from 'node:fs';
import { arch, availableParallelism, cpus, totalmem, type } from 'node:os';

const manifest = (folder) =>
  JSON.parse(readFileSync(new URL(`../${folder}/package.json`, import.meta.url), 'utf8'));

export function machineTable(rounds) {
  const folders = [
    '../packages/core',
    '../node_modules/@nestjs/core',
    '../node_modules/typescript',
    ...Object.keys(manifest('.').dependencies).map((name) => `node_modules/${name}`),
  ];
  return [
    ['Measured with', 'Value'],
    ['Processor', `${cpus()[0].model.trim()}, ${availableParallelism()} cores`],
    ['System', `${type()} ${arch()}, ${Math.round(totalmem() / 2 ** 30)} GiB`],
    ['Node.js', process.versions.node],
    ['Rounds', String(rounds)],
    ...folders.map(manifest).map(({ name, version }) => [`\`${name}\``, version]),
  ];
}
