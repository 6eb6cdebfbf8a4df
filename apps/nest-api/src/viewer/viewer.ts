import { createParamDecorator, type ExecutionContext } from '@nestjs/common';

/** Who is asking. It is the context of every response mapper. */
export interface Viewer {
  /** `null` for a guest. */
  memberId: number | null;
  isAdmin: boolean;
}

export function viewerOf(context: ExecutionContext): Viewer {
  return context.switchToHttp().getRequest<{ viewer: Viewer }>().viewer;
}

export const CurrentViewer = createParamDecorator((_data, context) => viewerOf(context));
