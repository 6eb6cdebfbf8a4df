/**
 * Takes the place of each backend's `compile.ts` in the build for browsers and workers. There, even a
 * `new Function` that is caught raises a Content-Security-Policy report.
 */
function nothing(): undefined {
  return undefined;
}

export { nothing as compile, nothing as compileRecordWriter, nothing as compileText };
