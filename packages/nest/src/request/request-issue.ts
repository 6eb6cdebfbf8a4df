import type { ClientIssue } from '@remold/core/adapter';

/**
 * An issue as the client sees it: in which part, and under the keys that it sent.
 * In an app that maps headers, write `RequestIssue<'headers'>`.
 */
export interface RequestIssue<OtherPart extends 'headers' = never> extends Required<ClientIssue> {
  readonly in: 'body' | 'query' | 'params' | 'custom' | OtherPart;
}
