import { MinimalReporter, type TestModule } from 'vitest/node';

/** A file or suite can fail outside its tests: while it loads, or in a hook. */
const brokenSuitesOf = (file: TestModule): unknown[] =>
  [file, ...file.children.allSuites()].filter((suite) => suite.errors().length > 0);

/** Prints the failures in full, and ends with `N passed, N failed`. */
export class SummaryReporter extends MinimalReporter {
  override reportTestSummary(_files: unknown, unhandledErrors: unknown[]): void {
    const files = this.ctx.state.getTestModules();
    const states = files.flatMap((file) =>
      Array.from(file.children.allTests(), (test) => test.result().state),
    );
    const count = (state: string): number => states.filter((other) => other === state).length;

    const passed = count('passed');
    const failed = count('failed') + files.flatMap(brokenSuitesOf).length + unhandledErrors.length;
    const skipped = states.length - passed - count('failed');

    this.log(`\n${files.length} test files in ${Math.round((this.end - this.start) / 1000)} s`);
    this.log(`${passed} passed, ${failed} failed${skipped ? `, ${skipped} skipped` : ''}`);
  }
}
