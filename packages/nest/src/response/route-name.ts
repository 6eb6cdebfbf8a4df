import type { ExecutionContext } from '@nestjs/common';

/** Names an HTTP route in a warning: `GET /users/:id (UsersController.find)`. */
export function routeNameOf(host: ExecutionContext): string {
  const { method, route, routeOptions } = host.switchToHttp().getRequest();
  const handler = `${host.getClass().name}.${host.getHandler().name}`;
  return `${method} ${routeOptions?.url ?? route?.path} (${handler})`;
}
