import { integer, type Step } from '@remold/core';
import { annotate } from '@remold/core/contract';

/** The id in a path. Swagger UI fills in the example, which is both a member and a team. */
export const pathId: Step<number> = annotate(integer, { example: 2 });
