import { mapper } from '@remold/core';
import { bodyLayout } from '@remold/core/adapter';
import type { ResponseDescription } from '../description';

/** Whether `null` is a valid body: the step for the whole body maps it to `null`, as `nullable` does. */
export async function allowsNull({ step, options }: ResponseDescription): Promise<boolean> {
  if (options.at) return false;
  const probe = mapper({ body: ['body', bodyLayout(step, options).step] } as never);
  return probe.async({ body: null }).then(
    (mapped: unknown) => (mapped as { body?: unknown }).body === null,
    () => false,
  );
}
