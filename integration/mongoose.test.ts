import { mapper, string } from '@remold/core';
import mongoose from 'mongoose';
import { expect, test } from 'vitest';

test('a document is read through its getters', () => {
  const User = mongoose.model('User', new mongoose.Schema({ name: String }));
  expect(mapper({ name: string })(new User({ name: 'Ann' }))).toEqual({ name: 'Ann' });
});
