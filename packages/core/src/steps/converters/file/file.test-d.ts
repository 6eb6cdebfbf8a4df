import { each, file, mapper, optional, partial, reverse, typed } from '@remold/core';
import type { Output, Upload } from '@remold/core';
import { expectTypeOf, test } from 'vitest';

const toUpload = mapper({ scan: file({ maxSize: 9 }), extras: optional(each(file())) });

test('the model holds uploads', () => {
  expectTypeOf<Output<typeof toUpload>>().toEqualTypeOf<{ scan: Upload; extras?: Upload[] }>();
  expectTypeOf(partial(toUpload)({}).scan).toEqualTypeOf<Upload | undefined>();
});

test("reverse accepts a browser's File, and returns a File", () => {
  const sent = reverse(toUpload)({ scan: new File([], 'a.png') });
  expectTypeOf(sent.scan).toEqualTypeOf<File>();
  expectTypeOf(sent.extras).toEqualTypeOf<File[] | undefined>();
});

test('a strict source must hold a file', () => {
  typed.strict<{ scan: File }>().mapper({ scan: file() });
  // @ts-expect-error text is not a file
  typed.strict<{ scan: string }>().mapper({ scan: file() });
  // @ts-expect-error not a number of bytes
  file({ maxSize: '2mb' });
});
