import {
  ChangeDetectionStrategy,
  Component,
  computed,
  input,
  linkedSignal,
  model,
} from '@angular/core';

// The buttons use aria-disabled, since a disabled button would lose the keyboard's focus.
@Component({
  selector: 'app-pager',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <button type="button" [attr.aria-disabled]="page() <= 1" (click)="turn(-1)">Previous</button>
    <span aria-live="polite">Page {{ page() }} of {{ lastPage() }}</span>
    <button type="button" [attr.aria-disabled]="page() >= lastPage()" (click)="turn(1)">
      Next
    </button>
  `,
})
export class Pager {
  readonly page = model.required<number>();
  readonly perPage = input.required<number>();
  /** Undefined while a page loads; the last known total stands until then. */
  readonly total = input<number>();

  private readonly knownTotal = linkedSignal<number | undefined, number>({
    source: this.total,
    computation: (total, previous) => total ?? previous?.value ?? 0,
  });
  protected readonly lastPage = computed(() =>
    Math.max(1, Math.ceil(this.knownTotal() / this.perPage())),
  );

  protected turn(step: number): void {
    this.page.update((page) => Math.max(1, Math.min(page + step, this.lastPage())));
  }
}
