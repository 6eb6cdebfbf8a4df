import { HttpStatus, RequestMethod, StreamableFile } from '@nestjs/common';
import { HTTP_CODE_METADATA, METHOD_METADATA } from '@nestjs/common/constants.js';
import { bodyLayout } from '@remold/core/adapter';
import { DECIDES, decidingInterceptor, type Decision } from '../response/deciding-interceptor';
import { deliveryOf } from '../response/delivery';
import { hasOwnSchema, RESPONSES, withSchema, type Entry, type Route } from './metadata';
import { describeOne } from './schemas';

const BODILESS = [HttpStatus.NO_CONTENT, HttpStatus.RESET_CONTENT, HttpStatus.NOT_MODIFIED];

function statusOf({ handler }: Route): number {
  const isPost = Reflect.getMetadata(METHOD_METADATA, handler) === RequestMethod.POST;
  const usual = isPost ? HttpStatus.CREATED : HttpStatus.OK;
  return Reflect.getMetadata(HTTP_CODE_METADATA, handler) || usual;
}

/** Swagger keeps one response for a handler, so controllers that inherit it must agree. */
function decisionOf({ controllers, handler }: Route): Decision {
  const [first = {}, ...others] = controllers.flatMap(
    (controller) => decidingInterceptor(controller, handler)?.[DECIDES] ?? [],
  );
  const agrees = ({ mapper, at, many }: Decision): boolean =>
    mapper === first.mapper && at === first.at && many === first.many;
  return others.every(agrees) ? first : {};
}

/** The responses that the user declared, with the mapper's schema under the route's status. */
export function withMappedResponse(
  declared: Record<string, Entry>,
  route: Route,
): Record<string, Entry> {
  const [controller] = route.controllers;
  const status = statusOf(route);
  const { mapper, at, many } = decisionOf(route);
  const returned: unknown = Reflect.getMetadata(
    'design:returntype',
    controller.prototype,
    route.key,
  );
  const sendsJson =
    deliveryOf(controller, route.handler) === 'body' &&
    !BODILESS.includes(status) &&
    returned !== StreamableFile;
  if (!mapper || !sendsJson) {
    // What Swagger writes for a handler that declares nothing.
    return Object.keys(declared).length ? declared : { [status]: { description: '' } };
  }

  const own: Entry = declared[status] ?? Reflect.getMetadata(RESPONSES, controller)?.[status] ?? {};
  if (hasOwnSchema(own)) return { ...declared, [status]: own };

  const { isArray, ...entry } = own;
  const returnsList = at === undefined && (returned === Array || isArray === true);
  const { step, enclose } = bodyLayout(mapper, { at, many: many ?? returnsList });
  const part = describeOne(step, 'output');
  const body = { ...part, schema: enclose(part.schema) };
  return { ...declared, [status]: withSchema({ description: '', ...entry }, body) };
}
