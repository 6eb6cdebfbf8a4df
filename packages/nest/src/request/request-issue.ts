import type { ClientIssue } from '@remold/core/adapter';

/** An issue as the client sees it: in which part, and under the keys that it sent. */
export interface RequestIssue extends Required<ClientIssue> {
  readonly in: 'body' | 'query' | 'params' | 'headers' | 'custom';
}
