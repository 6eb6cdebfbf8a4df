import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadMapper } from '../loading/load-mapper';
import { project } from '../test/remold';
import { readData } from './read-data';

const read = (name, text) => readData(join(project({ [name]: text }).folder, name));
const yaml = 'a:\n  b: 1\n  c: [x]\n';

test.each([
  ['a.yaml', yaml.replaceAll('\n', '\r')],
  ['a.yaml', `\n\`\`\`yaml\n${yaml}\`\`\`\n`],
  ['a.yaml', `~~~\n${yaml}~~~`.replaceAll('\n', '\r\n')],
  ['a.json', '```json\n{"a":{"b":1,"c":["x"]}}\n```'],
])('reads %s: %j', async (name, text) => {
  expect(await read(name, text)).toEqual({ a: { b: 1, c: ['x'] } });
});

test.each([
  ['a.yaml', 'a:\u00a01\nb: 2', 'line 1: there is a no-break space (U+00A0)'],
  ['a.yaml', 'a:\n  b:\u00a01', 'line 2: there is a no-break space'],
  ['a.yaml', 'a:\n\u00a0\u00a0b: 1', 'line 2: there is a no-break space'],
  ['a.yaml', '```\na:\n  -\u3000x\n```', 'line 3: there is a special space (U+3000)'],
  ['a.json', '{"a\u00a0":\n\u00a01}', 'line 2: there is a no-break space'],
  ['a.yaml', `Here it is:\n\`\`\`yaml\n${yaml}\`\`\``, 'line 2: there is a Markdown code fence'],
  ['a.yaml', `${yaml}---\n${yaml}`, 'line 4: a second YAML document'],
  ['a.json', '{\n"a": 1,\n}', 'JSON allows no trailing comma, at line 3'],
  ['a.json', '{\n// why\n"a": 1}', 'JSON allows no comments, at line 2'],
  ['a.json', '{\n"a": NaN}', 'JSON has no NaN, at line 2'],
  ['a.json', "{\n'a': 1}", 'JSON needs double quotes, at line 2'],
  ['a.json', '', 'a.json is empty'],
  ['a.yaml', ' \r\n', 'a.yaml is empty'],
])('names the cause in %s: %j', async (name, text, cause) => {
  await expect(read(name, text)).rejects.toThrow(cause);
});

test('keeps no-break spaces and fences inside text', async () => {
  const text = 'a: 5\u00a0kg\nb: |\n  ```\n  \u00a0x\n  ```\ndescription:\n  Note:\u00a0y\n';
  expect(await read('a.yaml', text)).toEqual({
    a: '5\u00a0kg',
    b: '```\n\u00a0x\n```\n',
    description: 'Note:\u00a0y',
  });
});

test("names a template's format number in quotes", () => {
  const { remold } = project({ 'a.yaml': 'remold: "2"\ntemplate:\n  name: $string\n' });
  expect(remold(['map', 'a.yaml'], '{"name":"A"}')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('the format number is in quotes'),
  });
});

test.each(['', 'remold: v2\n', 'remold:\n'])('names a missing format number: %j', async (head) => {
  const { folder } = project({
    'a.yaml': `${head}template:\n  tags: { $each: $string, min: 1 }\n`,
  });
  await expect(loadMapper(join(folder, 'a.yaml'))).rejects.toThrow('set "remold" to the number 2');
});
