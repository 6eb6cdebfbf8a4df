import {
  ChangeDetectionStrategy,
  Component,
  computed,
  input,
  type ResourceRef,
} from '@angular/core';
import { reasonFor } from './failure';

/** Stands in for a resource that has nothing to show. Its content is the text for "empty". */
@Component({
  selector: 'app-load-state',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (resource().isLoading()) {
      <p class="state loading" role="status">Loading {{ what() }}…</p>
    } @else if (resource().error()) {
      <div class="state" role="alert">
        <strong>Could not load {{ what() }}.</strong>
        <p>{{ reason() }}</p>
        <button type="button" (click)="resource().reload()">Try again</button>
      </div>
    } @else {
      <p class="state" role="status"><ng-content /></p>
    }
  `,
})
export class LoadState {
  readonly resource =
    input.required<Pick<ResourceRef<unknown>, 'isLoading' | 'error' | 'reload'>>();
  readonly what = input.required<string>();

  protected readonly reason = computed(() => {
    const error = this.resource().error();
    return error && reasonFor(error);
  });
}
