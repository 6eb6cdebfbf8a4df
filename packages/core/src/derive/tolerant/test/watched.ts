import { tolerant, type ToleratedIssue } from '@remold/core';

interface Watched<Given> {
  readonly map: Given;
  readonly all: ToleratedIssue[];
  /** Removes the reports so far, and returns each as its action and path. */
  readonly reports: () => string[];
}

export function watched<Given extends Parameters<typeof tolerant>[0]>(
  plain: Given,
): Watched<Given> {
  const all: ToleratedIssue[] = [];
  return {
    map: tolerant(plain, { onIssue: (tolerated) => all.push(tolerated) }),
    all,
    reports: () => all.splice(0).map(({ action, issue }) => `${action} ${issue.path.join('.')}`),
  };
}
