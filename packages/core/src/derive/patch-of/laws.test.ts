import { inspect } from 'node:util';
import { applyPatch, MappingError, patchOf } from '@remold/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arbitraryMapping } from '../../engines/codegen/test/arbitrary-mapping';
import { runs } from '../../mapper/robustness/test/runs';
import { arbitraryEdits, UNKNOWN } from './test/arbitrary-edits';

const textOf = (value) => inspect(value, { depth: null, maxArrayLength: null });
const hasFallback = (value) => /other|never/.test(textOf(value));

/** The patch, or nothing if it is refused because a list holds a fallback before and after. */
function patchUnlessRefused(map, before, after) {
  try {
    return patchOf(map, before, after);
  } catch (error) {
    if (!(error instanceof MappingError) || !hasFallback(before)) throw error;
    expect(new Set(error.issues.map(({ reason }) => reason))).toEqual(new Set(['unsendable']));
  }
}

test('the patched source maps to the edited model, and keeps unread and guarded keys', () => {
  let count = 0;
  const property = fc.property(arbitraryEdits, ({ map, source, edited }) => {
    const after = map(edited);
    const patch = patchUnlessRefused(map, map(source), after);
    if (!patch) return;
    const patched = applyPatch(structuredClone(source), patch);
    expect(map(patched)).toStrictEqual(after);
    expect(patched).toMatchObject({ secret: 'kept', unread: 'kept' });
    expect(textOf(patch)).not.toContain('secret');
    count += Object.keys(patch).length && 1;
  });
  fc.assert(property, runs(150));
  expect(count).toBeGreaterThan(60);
});

test('an edit of one field leaves the source of the others as it was', () => {
  const property = fc.property(arbitraryEdits, ({ map, source, edited }) => {
    const before = map(source);
    const patch = patchUnlessRefused(map, before, { ...before, field0: map(edited).field0 });
    const { key_0, key_0_new, shared: { key_0: shared, ...others } = {}, ...rest } = patch ?? {};
    expect({ ...rest, ...others }).toEqual({});
    // A fallback is written only where the edit chose it.
    if (!UNKNOWN.some((text) => textOf(edited).includes(text)))
      expect(hasFallback([key_0, key_0_new, shared])).toBe(false);
  });
  fc.assert(property, runs(60));
});

test('equal models give an empty patch, whatever the template', () => {
  const property = fc.property(arbitraryMapping, ({ build, sources }) => {
    const map = build([]);
    for (const source of sources) {
      const result = map.safe(source);
      if (result.ok) expect(patchOf(map, result.value, map(source))).toStrictEqual({});
    }
  });
  fc.assert(property, runs(60));
});
