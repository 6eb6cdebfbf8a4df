import type { ExecutionContext } from '@nestjs/common';

/** Who is asking. It is the context of the mappers. */
export interface Viewer {
  /** `null` for a guest. */
  memberId: number | null;
  isAdmin: boolean;
}

// `RemoldModule` gives the viewer to every route, and this tells the compiler so.
declare module '@remold/core' {
  interface Register {
    context: Viewer;
  }
}

export function viewerOf(context: ExecutionContext): Viewer {
  return context.switchToHttp().getRequest<{ viewer: Viewer }>().viewer;
}
