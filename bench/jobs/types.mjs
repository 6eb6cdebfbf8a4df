import { fileURLToPath } from 'node:url';
import { programs } from '../data/typed-programs.mjs';
import { isolated } from '../harness/processes.mjs';
import { figure } from '../report/table.mjs';

export const title = 'Type checking, for mappers of 15 fields';
export const order = 105;

// It exists only in memory. From this folder, its imports find zod and the built core.
const FILE = fileURLToPath(new URL('program.mts', import.meta.url));

export async function measure({ name, count }) {
  const { default: ts } = await import('typescript');
  const options = {
    strict: true,
    skipLibCheck: true,
    types: [],
    lib: ['lib.es2023.d.ts'],
    module: ts.ModuleKind.NodeNext,
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => (file === FILE ? programs[name](count) : ts.sys.readFile(file));
  const program = ts.createProgram([FILE], options, host);

  const start = process.cpuUsage();
  const errors = ts.getPreEmitDiagnostics(program);
  const { user, system } = process.cpuUsage(start);
  if (errors.length > 0) throw new Error(ts.formatDiagnostics(errors.slice(0, 3), host));

  globalThis.gc();
  return {
    megabytes: process.memoryUsage().heapUsed / 1e6,
    seconds: (user + system) / 1e6,
    instantiations: program.getInstantiationCount(),
  };
}

export async function run({ all }) {
  const rows = [];
  const targets = [];
  const spans = [];
  for (const count of all ? [100, 1000] : [100]) {
    const costs = {};
    for (const name of Object.keys(programs)) {
      const flags = ['--max-old-space-size=4096'];
      costs[name] = await isolated(import.meta.url, 'measure', { name, count }, flags);
    }
    const timesZod = (name) => costs[name].instantiations / costs.zod.instantiations;
    for (const [name, { instantiations, seconds, megabytes }] of Object.entries(costs)) {
      const figures = [count, instantiations, timesZod(name), seconds, megabytes];
      rows.push([name === 'zod' ? name : `\`${name}\``, ...figures.map(figure)]);
    }
    const ratios = Object.keys(costs)
      .filter((name) => name !== 'zod')
      .map(timesZod);
    const [least, most] = [Math.min(...ratios), Math.max(...ratios)];
    spans.push(`${least.toFixed(1)} to ${most.toFixed(1)}`);
    targets.push({
      name: `Type instantiations of ${figure(count)} mappers, costliest form, times zod`,
      atMost: 5,
      value: most,
    });
  }
  return {
    table: [
      ['Written with', 'Mappers', 'Instantiations', 'Times zod', 'CPU, s', 'Heap, MB'],
      ...rows,
    ],
    columns: {
      costs: [
        ['Library', 'Type work, times zod'],
        ['remold', spans[0]],
        ['zod', '1'],
      ],
    },
    targets,
  };
}
