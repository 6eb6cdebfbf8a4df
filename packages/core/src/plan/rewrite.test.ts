import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arbitraryMapping } from '../engines/codegen/test/arbitrary-mapping';
import { runs } from '../mapper/robustness/test/runs';
import { parsePlan } from '../parse/parse';
import type { Node } from './nodes';
import { mapSteps, stepsOf } from './rewrite';

test('stepsOf lists the children that mapSteps rewrites, in the same order', () => {
  const property = fc.property(arbitraryMapping, ({ build }) => {
    const nodes = new Set([parsePlan(build([]))]);
    for (const node of nodes) {
      const children = stepsOf(node);
      children.forEach((child) => nodes.add(child));
      if (node.kind === 'lazy') continue;
      const rewritten: Node[] = [];
      mapSteps(node, (child) => (rewritten.push(child), child));
      expect(children.map((child) => rewritten.indexOf(child))).toEqual(
        rewritten.map((child) => rewritten.indexOf(child)),
      );
    }
  });
  fc.assert(property, runs(100));
});
