import { defer, mergeMap, tap, type MonoTypeOperatorFunction } from 'rxjs';

// The members of Angular's `HttpEventType`. This package imports nothing from Angular.
const SENT = 0;
const UPLOAD_PROGRESS = 1;
const RESPONSE_HEADER = 2;
const DOWNLOAD_PROGRESS = 3;
const RESPONSE = 4;
const USER = 5;

const PROGRESS_KEYS = ['type', 'loaded', 'total', 'partialText'];

export interface HttpEvent {
  readonly type: number;
}

interface HttpResponse extends HttpEvent {
  readonly body: unknown;
  clone(update: { body: unknown }): unknown;
}

export function isResponse(event: HttpEvent): event is HttpResponse {
  return event.type === RESPONSE;
}

/** A body may also have a numeric `type`, so require `clone` or the exact keys of an event. */
function isAngularEvent(value: Record<string, unknown>): boolean {
  const keys = Object.keys(value);
  switch (value.type) {
    case RESPONSE_HEADER:
    case RESPONSE:
      return typeof value.clone === 'function';
    case UPLOAD_PROGRESS:
    case DOWNLOAD_PROGRESS:
      return typeof value.loaded === 'number' && keys.every((key) => PROGRESS_KEYS.includes(key));
    default:
      return (value.type === SENT || value.type === USER) && keys.length === 1;
  }
}

function refuseBody(): never {
  throw new TypeError("mapHttpBody needs observe: 'response' or 'events'; for a body, use mapWith");
}

/**
 * Passes HTTP events through, and errors on a plain body. A custom interceptor event can have any
 * keys, so it is buffered until a built-in Angular event proves that this is an event stream.
 */
export function onlyHttpEvents(): MonoTypeOperatorFunction<HttpEvent> {
  return (source) =>
    defer(() => {
      const buffered: HttpEvent[] = [];
      let isEventStream = false;
      return source.pipe(
        tap({ complete: () => buffered.length && refuseBody() }),
        mergeMap((event) => {
          if (isAngularEvent(Object(event))) isEventStream = true;
          else if (typeof event?.type !== 'number' || isResponse(event)) refuseBody();
          buffered.push(event);
          return isEventStream ? buffered.splice(0) : [];
        }),
      );
    });
}
