import { fileURLToPath } from 'node:url';
import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { integer, string, typed } from '@remold/core';
import { createFormControl } from 'react-hook-form';
import ts from 'typescript';
import { expect, expectTypeOf, it } from 'vitest';

interface SignUpForm {
  full_name: string;
  profile: { age: string };
}

const toSignUp = typed
  .strict<SignUpForm>()
  .mapper({ name: ['full_name', string], age: ['profile.age', integer] });

async function submit(defaultValues: SignUpForm): Promise<unknown> {
  const form = createFormControl({ resolver: standardSchemaResolver(toSignUp), defaultValues });
  let outcome: unknown;
  await form.handleSubmit(
    (model) => {
      expectTypeOf(model).toEqualTypeOf<{ name: string; age: number }>();
      outcome = model;
    },
    (errors) => {
      outcome = errors.profile?.age?.message;
    },
  )();
  return outcome;
}

it('hands the model to the submit handler', async () => {
  expect(await submit({ full_name: 'Ada', profile: { age: '36' } })).toEqual({
    name: 'Ada',
    age: 36,
  });
});

it("shows an issue at the form's own field", async () => {
  expect(await submit({ full_name: 'Ada', profile: { age: 'old' } })).toMatch(/integer/);
});

it('compiles, with the types of the form and of the model', () => {
  const file = fileURLToPath(import.meta.url);
  const program = ts.createProgram([file], {
    strict: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    types: ['node'],
    paths: {
      '@remold/core': [fileURLToPath(new URL('../packages/core/src/index.ts', import.meta.url))],
    },
  });
  const errors = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(
    errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
  ).toEqual([]);
});
