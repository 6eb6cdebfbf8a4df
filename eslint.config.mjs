import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';
import { oneWayImports } from './scripts/core-layers.mjs';

const tests = ['**/*.test.ts', '**/*.test-d.ts', '**/test/**'];

export default defineConfig(
  { ignores: ['**/dist', '**/.nx', '**/.angular', '**/tmp', '**/prisma/generated'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['**/*.mjs'],
    languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } },
  },
  {
    files: ['{packages,internal,apps}/*/src/**/*.ts'],
    ignores: tests,
    plugins: { '@nx': nx },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@nx/enforce-module-boundaries': [
        'error',
        {
          depConstraints: [
            { sourceTag: 'type:core', onlyDependOnLibsWithTags: [], allowedExternalImports: [] },
            { sourceTag: 'type:http', onlyDependOnLibsWithTags: ['type:core'] },
            { sourceTag: 'type:adapter', onlyDependOnLibsWithTags: ['type:core', 'type:http'] },
            { sourceTag: 'type:app', onlyDependOnLibsWithTags: ['type:core', 'type:adapter'] },
          ],
        },
      ],
    },
  },
  {
    files: ['packages/core/src/**/*.ts'],
    ignores: tests,
    plugins: { core: { rules: { 'one-way-imports': oneWayImports } } },
    rules: {
      'core/one-way-imports': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'SwitchStatement[discriminant.property.name=/^(kind|name)$/] > SwitchCase[test=null]',
          message: 'List every case, so that the compiler names this place when a kind is added.',
        },
      ],
      // The core runs in browsers and workers too.
      'no-restricted-imports': ['error', { patterns: ['node:*'] }],
      'no-restricted-globals': ['error', 'process', 'Buffer', 'global', 'require', 'setImmediate'],
    },
  },
  {
    // A type test often declares a value only to look at its type.
    files: ['**/*.test-d.ts'],
    rules: { '@typescript-eslint/no-unused-vars': 'off' },
  },
);
