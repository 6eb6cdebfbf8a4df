/**
 * Takes the place of `compile.ts` in the build for browsers and workers. There, even a
 * `new Function` that is caught raises a Content-Security-Policy report.
 */
export function compile(): undefined {
  return undefined;
}
