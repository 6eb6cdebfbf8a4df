import type { StreamableFile } from '@nestjs/common';
import type { BodyFault, Refusal, Unknown } from '@remold/core/adapter';
import type { Observable } from 'rxjs';

type Bytes = StreamableFile | ArrayBuffer | ArrayBufferView;
type EventField = 'type' | 'id' | 'retry' | 'comment';

/** Types cannot see `@Sse()`, so a value that does not fit the mapper is checked as an event. */
type EventData<Value> = 'data' extends keyof Value
  ? Exclude<Value['data'], string>
  : [keyof Value] extends [EventField]
    ? never
    : Value;

/** The bodies among the values of an observable or an async iterable. */
type Emitted<Value, Step, At extends string, Many> = Unknown extends Value
  ? never
  : Value extends Bytes
    ? never
    : [BodyFault<Value, Step, At, Many>] extends [never]
      ? Value
      : EventData<Value>;

/** The types that reach the mapper from a handler that returns `Result`. */
type Bodies<Result, Step, At extends string, Many> = Unknown extends Result
  ? never
  : Result extends Bytes
    ? never
    : Result extends Observable<infer Value>
      ? Emitted<Awaited<Value>, Step, At, Many>
      : Result extends AsyncIterable<infer Chunk> | AsyncIterator<infer Chunk>
        ? [BodyFault<Result, Step, At, Many>] extends [never]
          ? Result
          : Emitted<Chunk, Step, At, Many>
        : Result;

type HandlerFault<Handler, Step, At extends string, Many> = Unknown extends Handler
  ? never
  : Handler extends (...parameters: never) => infer Result
    ? BodyFault<Bodies<Awaited<Result>, Step, At, Many>, Step, At, Many>
    : never;

/** `@MapResponse` with a strict mapper. It checks a handler's return type against the source. */
export interface CheckedDecorator<
  Step,
  At extends string = '',
  Many = undefined,
> extends ClassDecorator {
  <Handler>(
    target: object,
    name: string | symbol,
    descriptor: TypedPropertyDescriptor<Handler> & Refusal<HandlerFault<Handler, Step, At, Many>>,
  ): void;
}
