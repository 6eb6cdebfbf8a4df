import { integer, mapper, string } from '@remold/core';

export const toUser = mapper({ id: integer, name: ['user_name', string] });
