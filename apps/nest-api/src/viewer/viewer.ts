import type { ExecutionContext } from '@nestjs/common';

/** Who is asking. It is the context of the mappers. */
export interface Viewer {
  /** `null` for a guest. */
  memberId: number | null;
  isAdmin: boolean;
}

export function viewerOf(context: ExecutionContext): Viewer {
  return context.switchToHttp().getRequest<{ viewer: Viewer }>().viewer;
}
