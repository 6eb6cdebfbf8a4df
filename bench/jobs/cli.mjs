import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import {
  createReadStream,
  closeSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { freemem, tmpdir } from 'node:os';
import { join } from 'node:path';
import { performance } from 'node:perf_hooks';
import { clearInterval, setInterval } from 'node:timers';
import { fileURLToPath } from 'node:url';
import { writeUserFile } from '../data/user-files.mjs';
import { figure } from '../report/table.mjs';

const megabytes = Number(process.env.BENCH_CLI_MB ?? 1000);

export const title = `\`remold map\` and jq on ${figure(megabytes)} MB`;
export const order = 95;
export const isExtra = true;

const bin =
  process.env.REMOLD_BIN ??
  fileURLToPath(new URL('../../packages/cli/bin/remold.js', import.meta.url));
const labels = { lines: 'JSON Lines', array: 'array' };
const renames = {
  id: 'user_id',
  firstName: 'first_name',
  lastName: 'last_name',
  email: 'email_address',
  isActive: 'is_active',
  logins: 'login_count',
};
const filter = `{${Object.entries(renames).map(([to, from]) => `${to}: .${from}`)}}`;

// jq is quickest when it loads an array whole, which takes several times the file's size.
const JQ_MEMORY_FACTOR = 8;

function jqArguments(format) {
  if (format === 'lines') return ['-c', filter];
  return freemem() > megabytes * 1e6 * JQ_MEMORY_FACTOR
    ? ['-c', `.[] | ${filter}`]
    : ['--stream', '-cn', `fromstream(1 | truncate_stream(inputs)) | ${filter}`];
}

/** Linux keeps the high-water mark of a process. Other systems give no figure. */
function peakMegabytes(pid) {
  try {
    const kibibytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1];
    return (kibibytes * 1024) / 1e6;
  } catch {
    return undefined;
  }
}

/** Leaves out brackets, commas and line ends, since jq writes an array's items as lines. */
async function digest(path) {
  const hash = createHash('sha1');
  for await (const text of createReadStream(path, 'latin1'))
    hash.update(text.replace(/[[\],\n]/g, ''));
  return hash.digest('hex');
}

async function measure(command, args, outputPath) {
  const output = openSync(outputPath, 'w');
  const startedAt = performance.now();
  const child = spawn(command, args, { stdio: ['ignore', output, 'inherit'] });
  closeSync(output);
  let peak;
  const watch = setInterval(() => (peak = peakMegabytes(child.pid) ?? peak), 20);
  const [status, signal] = await once(child, 'exit').finally(() => clearInterval(watch));
  const seconds = (performance.now() - startedAt) / 1000;
  assert.equal(status, 0, `${command} ended with ${signal ?? status}`);
  return { seconds, peak, digest: await digest(outputPath) };
}

export async function run() {
  if (!(megabytes > 0)) throw new Error('BENCH_CLI_MB takes a number above 0.');
  const jq = spawnSync('jq', ['--version'], { encoding: 'utf8' });
  if (jq.error) return { table: [['Skipped'], ['This job needs jq on the PATH.']] };

  const table = [['Input', 'Command', 'Seconds', 'Peak memory, MB']];
  const targets = [];
  const folder = mkdtempSync(join(tmpdir(), 'remold-bench-'));
  const [template, input, output] = ['user.json', 'input', 'output'].map((name) =>
    join(folder, name),
  );
  try {
    writeFileSync(template, JSON.stringify(renames));
    for (const [format, label] of Object.entries(labels)) {
      writeUserFile(input, format, megabytes * 1e6);
      const own = await measure(process.execPath, [bin, 'map', template, input], output);
      const args = jqArguments(format);
      const other = await measure('jq', [...args, input], output);
      assert.equal(own.digest, other.digest, 'remold and jq wrote different records.');

      const jqName = jq.stdout.trim() + (args.includes('--stream') ? ' `--stream`' : '');
      for (const [name, { seconds, peak }] of [
        ['`remold map`', own],
        [jqName, other],
      ]) {
        table.push([label, name, figure(seconds), peak ? figure(peak) : 'not measured']);
      }
      targets.push(
        {
          name: `\`map\`, ${label}: time against jq`,
          atMost: 1,
          value: own.seconds / other.seconds,
        },
        { name: `\`map\`, ${label}: peak memory, MB`, below: 200, value: own.peak },
      );
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  return { table, targets };
}
