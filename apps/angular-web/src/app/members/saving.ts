import { afterNextRender, DestroyRef, ElementRef, inject, Injector, signal } from '@angular/core';
import { setServerIssues, type ServerIssue } from '@remold/angular';
import type { Observable, Subscription } from 'rxjs';
import type { Member } from '../api/directory';
import { reasonFor } from '../widgets/failure';

/** A member as the API stored it, and the body that was sent. */
export interface Saved {
  readonly member: Member;
  readonly body?: object;
}

type Form = Parameters<typeof setServerIssues>[0];
type RequestMapper = Parameters<typeof setServerIssues>[2];

function describe({ reason, params, path, message }: ServerIssue, error: Error): string {
  if (reason !== 'request_failed') return `${path.join('.')} ${message}`.trim();
  // Only a 4xx comes with an explanation from the server.
  return Number(params.status) < 500 ? `${reasonFor(error)} ${message}` : reasonFor(error);
}

/** The request of a form of either kind. Create it in the component's injection context. */
export class Saving {
  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly injector = inject(Injector);
  private request?: Subscription;

  readonly isPending = signal(false);
  /** Why the last save failed, apart from the issues that are shown under a control. */
  readonly failures = signal<readonly string[]>([]);

  constructor(
    private readonly form: Form,
    private readonly requestMapper: RequestMapper,
  ) {
    inject(DestroyRef).onDestroy(() => this.request?.unsubscribe());
    this.focusFirst('input');
  }

  start<Result>(request: Observable<Result>, onSaved: (result: Result) => void): void {
    this.isPending.set(true);
    this.failures.set([]);
    this.request = request.subscribe({
      next: onSaved,
      error: (error: Error) => {
        // This comes first, since a signal form's field shows no issue while it is read-only.
        this.isPending.set(false);
        const unplaced = setServerIssues(this.form, error, this.requestMapper);
        this.failures.set(unplaced.map((issue) => describe(issue, error)));
        this.focusProblem();
      },
    });
  }

  abort(): void {
    this.request?.unsubscribe();
    this.isPending.set(false);
    this.failures.set([
      'You cancelled the request. The server may have stored the change already.',
    ]);
    this.focusProblem();
  }

  focusProblem(): void {
    this.focusFirst('[aria-invalid="true"], [role="alert"]');
  }

  private focusFirst(selector: string): void {
    afterNextRender(() => this.host.querySelector<HTMLElement>(selector)?.focus(), {
      injector: this.injector,
    });
  }
}
