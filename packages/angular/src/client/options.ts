import type { ResponseIssue } from '@remold/core/client';

type HeaderValues = Readonly<Record<string, string | undefined>>;

/** The options of a generated client's `provideApi`. */
export interface ApiOptions {
  /** Goes before the path of each operation, such as `/api`. */
  readonly baseUrl: string;
  /** Sent with each request. A function is called for each. An async value needs an interceptor. */
  readonly headers?: HeaderValues | (() => HeaderValues);
  /** Receives each problem that was tolerated in a response. The default tells `ErrorHandler`. */
  readonly onIssue?: (issue: ResponseIssue) => void;
}
