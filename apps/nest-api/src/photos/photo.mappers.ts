import { file, integer, mapper, string, typed, type Output } from '@remold/core';
import type { Photo } from './photo.entity';

export const toNewPhoto = mapper(
  {
    altText: ['alt_text', string.with({ trim: true, min: 1, max: 200 })],
    photo: file({ maxSize: 500_000, types: ['image/png', 'image/jpeg'] }),
  },
  { unknownKeys: 'error', docs: { altText: { example: 'At the summit' } } },
);

export type NewPhoto = Output<typeof toNewPhoto>;

export const toPhoto = typed.strict<Photo>().mapper(
  {
    alt_text: ['altText', string],
    type: string,
    size: ['content', (content: Uint8Array) => content.length, integer],
  },
  { name: 'Photo' },
);
