import { mapper, oneOf } from '@remold/core';
import { roles } from './member.entity';

/** Named, so that requests and responses share one component. */
export const toRole = mapper(oneOf(roles), { name: 'Role' });
