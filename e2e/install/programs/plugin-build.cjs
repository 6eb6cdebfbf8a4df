// Builds `src` in the two ways that the Nest CLI does: into `transformed` with the plugin's
// transformer, and into `loaded` with none, beside the metadata that the plugin generates.
/* global require, __dirname */
/* eslint-disable @typescript-eslint/no-require-imports */
const ts = require('typescript');
const { before, ReadonlyVisitor } = require('@nestjs/swagger/plugin');
const {
  PluginMetadataGenerator,
} = require('@nestjs/cli/lib/compiler/plugins/plugin-metadata-generator');

const { fileNames, options } = ts.parseJsonConfigFileContent(
  require('./tsconfig.json'),
  ts.sys,
  __dirname,
);
const source = `${__dirname}/src`;
const plugin = {
  introspectComments: true,
  esmCompatible: require('./package.json').type === 'module',
};

const program = ts.createProgram(fileNames, { ...options, outDir: `${__dirname}/transformed` });

new PluginMetadataGenerator().generate({
  visitors: [new ReadonlyVisitor({ ...plugin, pathToSource: source })],
  outputDir: source,
  tsProgramRef: program,
});
program.emit(undefined, undefined, undefined, false, { before: [before(plugin, program)] });

// Like SWC, this build needs no declarations of the installed packages.
const alone = { ...options, noResolve: true, outDir: `${__dirname}/loaded` };
ts.createProgram([...fileNames, `${source}/metadata.ts`], alone).emit();
