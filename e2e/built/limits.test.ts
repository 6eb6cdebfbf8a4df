import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

const file = new URL('bad-inputs.mjs', import.meta.url).href;
const { cases } = (await import(file)) as { cases: object };

test.each(Object.keys(cases))('%s gets a short error under a 256 MB heap', (name) => {
  const code = `import { runCase } from '${file}'; console.log(JSON.stringify(runCase(process.argv[1]).messages));`;
  const args = ['--max-old-space-size=256', '--input-type=module', '--eval', code, name];
  const messages: string[] = JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
  expect(messages.length).toBeGreaterThan(0);
  // A message shows up to ten issues, each with its path cut short.
  for (const message of messages)
    expect(message).toMatch(/^MappingError: Mapping error.{10,1500}$/s);
});

const largeFile = new URL('large-inputs.mjs', import.meta.url).href;
const large = (await import(largeFile)) as { cases: Record<string, { expected: unknown }> };

test.each(Object.entries(large.cases))(
  '%s fits a 256 MB heap',
  (name, { expected }) => {
    const code = `import { runCase } from '${largeFile}'; console.log(JSON.stringify(runCase(process.argv[1]).result));`;
    const args = ['--max-old-space-size=256', '--input-type=module', '--eval', code, name];
    expect(JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }))).toEqual(
      expected,
    );
  },
  60_000,
);
