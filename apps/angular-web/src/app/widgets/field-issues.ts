import { ChangeDetectionStrategy, Component, input } from '@angular/core';

export interface FieldIssue {
  /** The error's key in a reactive form, or its `kind` in a signal form. */
  readonly kind: string;
  readonly message?: string;
}

@Component({
  selector: 'app-field-issues',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'field-issues', 'aria-live': 'polite' },
  template: `
    @for (issue of issues(); track $index) {
      <p>
        <span class="badge danger">{{ issue.kind }}</span> {{ messageOf(issue) }}
      </p>
    }
  `,
})
export class FieldIssues {
  readonly issues = input.required<readonly FieldIssue[]>();
  /** Replaces the message about a pattern, which says little to a person who fills in a form. */
  readonly patternHint = input<string>();

  protected messageOf({ kind, message }: FieldIssue): string | undefined {
    return kind === 'pattern' ? (this.patternHint() ?? message) : message;
  }
}
