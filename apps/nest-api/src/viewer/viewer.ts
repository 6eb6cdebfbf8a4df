import type { ExecutionContext } from '@nestjs/common';

/** Who is asking. It is part of the mappers' context. */
export interface Viewer {
  /** `null` for a guest. */
  memberId: number | null;
  isAdmin: boolean;
}

export function viewerOf(context: ExecutionContext): Viewer {
  return context.switchToHttp().getRequest<{ viewer: Viewer }>().viewer;
}
