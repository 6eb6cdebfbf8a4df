/**
 * Replaces each `compile.ts` in the build for browsers and workers. There, `new Function` triggers
 * a Content-Security-Policy report even if its error is caught.
 */
function nothing(): undefined {
  return undefined;
}

export { nothing as compile, nothing as compileRecordWriter, nothing as compileText };
