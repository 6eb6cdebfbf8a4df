import { HttpStatus, RequestMethod, StreamableFile } from '@nestjs/common';
import { HTTP_CODE_METADATA, METHOD_METADATA } from '@nestjs/common/constants.js';
import type { AnyStep } from '@remold/core';
import { bodyLayout } from '@remold/core/adapter';
import { describeResponse, mapValues } from '@remold/http/openapi';
import { DECIDES, decidingInterceptor, type Decision } from '../response/deciding-interceptor';
import { deliveryOf } from '../response/delivery';
import { withSchema } from './body-schema';
import { classNamesBeside } from './class-names';
import { notePublishedAsOne } from './list-warning';
import { hasOwnSchema, hasSuccess, RESPONSES, type Entry, type Route } from './metadata';
import { hasInferredType, loadedMetadataOf } from './plugin';

const BODILESS = [HttpStatus.NO_CONTENT, HttpStatus.RESET_CONTENT, HttpStatus.NOT_MODIFIED];

function statusOf({ handler }: Route): number {
  const isPost = Reflect.getMetadata(METHOD_METADATA, handler) === RequestMethod.POST;
  const usual = isPost ? HttpStatus.CREATED : HttpStatus.OK;
  return Reflect.getMetadata(HTTP_CODE_METADATA, handler) || usual;
}

function decisionsOf({ controllers, handler }: Route): Decision[] {
  return controllers.flatMap(
    (controller) => decidingInterceptor(controller, handler)?.[DECIDES] ?? [],
  );
}

export function hasMapper(route: Route): boolean {
  return decisionsOf(route).some(({ mapper }) => mapper);
}

/** Swagger keeps one response for a handler, so controllers that inherit it must agree. */
export function decisionOf(route: Route): Decision {
  const [first = {}, ...others] = decisionsOf(route);
  const agrees = ({ mapper, at, many, fields }: Decision): boolean =>
    mapper === first.mapper && at === first.at && many === first.many && !fields === !first.fields;
  return others.every(agrees) ? first : {};
}

interface Responses {
  readonly declared: Record<string, Entry>;
  /** The CLI plugin found that the handler returns a list, perhaps in a promise. */
  readonly isInferredList: boolean;
}

/** The responses without the return type that the CLI plugin inferred, under whatever status. */
function withoutInferredType(stored: Record<string, Entry>, route: Route): Responses {
  const loaded = loadedMetadataOf(route.controllers[0], route.key);
  const declared: Record<string, Entry> = {};
  let isInferredList = Array.isArray(loaded?.type);

  if (!hasSuccess(stored)) {
    const thrown = (loaded?.responses ?? []) as Entry[];
    for (const { status, ...entry } of thrown) declared[String(status)] = entry;
  }
  for (const [status, entry] of Object.entries(stored)) {
    if (Number(status) >= 400 || !hasInferredType(entry, route)) {
      declared[status] = entry;
      continue;
    }
    isInferredList ||= entry.isArray === true;
    const rest = without(entry, 'type', 'isArray');
    if (Object.values(rest).some(Boolean)) declared[status] = rest;
  }
  return { declared, isInferredList };
}

function without(entry: Entry, ...keys: string[]): Entry {
  return Object.fromEntries(Object.entries(entry).filter(([key]) => !keys.includes(key)));
}

/** Whether a list is mapped item by item. `each(m)` and `m.many` describe the list themselves. */
function mapsEachItem(mapper: AnyStep): boolean {
  const stepFor = (many: boolean): AnyStep => bodyLayout(mapper, { many }).step;
  return stepFor(false) === mapper && stepFor(true) !== mapper;
}

function mapperIn({ standardSchema }: Entry): AnyStep | undefined {
  const standard = (standardSchema as { '~standard'?: { vendor: string } })?.['~standard'];
  return standard?.vendor === 'remold' ? (standardSchema as AnyStep) : undefined;
}

/** Whether a response is declared by a mapper, as in `@ApiResponse({ standardSchema: toProblem })`. */
export function declaresMapper({ handler }: Route): boolean {
  return Object.values<Entry>(Reflect.getMetadata(RESPONSES, handler) ?? {}).some(mapperIn);
}

/** Publishes those mappers as it does a route's own, so that the named ones become components. */
export function withDeclaredMappers(
  declared: Record<string, Entry>,
  { controllers: [controller] }: Route,
): Record<string, Entry> {
  return mapValues(declared, (entry) => {
    const mapper = mapperIn(entry);
    if (!mapper) return entry;
    return withSchema(without(entry, 'standardSchema', 'type', 'isArray'), {
      describe: (version) => describeResponse(mapper, { many: entry.isArray === true }, version),
      takenNames: () => classNamesBeside(controller),
    });
  });
}

/** The responses that the user declared, with the mapper's schema under the route's status. */
export function withMappedResponse(
  stored: Record<string, Entry>,
  route: Route,
): Record<string, Entry> {
  const { declared, isInferredList } = withoutInferredType(stored, route);
  const [controller] = route.controllers;
  const status = statusOf(route);
  const { mapper, at, many, fields } = decisionOf(route);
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
    // Without a success of its own, Swagger would fill in the plugin's type.
    return hasSuccess(declared) ? declared : { ...declared, [status]: { description: '' } };
  }

  const own: Entry = declared[status] ?? Reflect.getMetadata(RESPONSES, controller)?.[status] ?? {};
  if (hasOwnSchema(own)) return { ...declared, [status]: own };

  const returnsList =
    at === undefined && (returned === Array || own.isArray === true || isInferredList);
  const layout = { at, fields, many: many ?? returnsList };
  const isOneByDefault = many === undefined && !returnsList && mapsEachItem(mapper);
  const entry = withSchema(
    { description: '', ...without(own, 'type', 'isArray') },
    {
      describe: (version) => describeResponse(mapper, layout, version),
      takenNames: () => classNamesBeside(controller),
      onPublish() {
        if (isOneByDefault)
          route.controllers.forEach((one) => notePublishedAsOne(one, route.handler));
      },
    },
  );
  return { ...declared, [status]: entry };
}
