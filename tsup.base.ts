import type { Options } from 'tsup';

export const published: Options = {
  entry: ['src/index.ts'],
  format: ['esm', 'cjs'],
  target: 'es2022',
  dts: true,
  clean: true,
};

export const server: Options = {
  entry: ['src/main.ts'],
  format: 'esm',
  target: 'node20',
  clean: true,
};
