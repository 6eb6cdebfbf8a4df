import { ChangeDetectionStrategy, Component, input, model } from '@angular/core';

// The buttons use aria-disabled, since a disabled button would lose the keyboard's focus.
@Component({
  selector: 'app-cursor-pager',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <button type="button" [attr.aria-disabled]="!cursors().length" (click)="back()">
      Previous
    </button>
    <span aria-live="polite">Page {{ cursors().length + 1 }}</span>
    <button type="button" [attr.aria-disabled]="!nextCursor()" (click)="forward()">Next</button>
  `,
})
export class CursorPager {
  /** The cursors that led to this page. A cursor only leads forward, so going back drops the last. */
  readonly cursors = model.required<readonly string[]>();
  /** Null on the last page, and undefined while a page loads. */
  readonly nextCursor = input<string | null>();

  protected back(): void {
    if (this.cursors().length) this.cursors.update((cursors) => cursors.slice(0, -1));
  }

  protected forward(): void {
    const next = this.nextCursor();
    // A second click can come before the input is updated.
    if (next && next !== this.cursors().at(-1))
      this.cursors.update((cursors) => [...cursors, next]);
  }
}
