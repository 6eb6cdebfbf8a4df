import { ChangeDetectionStrategy, Component, inject, input, output, signal } from '@angular/core';
import { form, FormField, readonly, submit, type FieldTree } from '@angular/forms/signals';
import { validateMapper } from '@remold/angular/signals';
import { outputOf } from '@remold/core';
import { MembersApi, TeamsApi } from '../api/directory';
import { FieldIssues, type FieldIssue } from '../widgets/field-issues';
import { LoadState } from '../widgets/load-state';
import { COUNTRY_CODE_HINT, toNewMember } from './member-mappers';
import { Saving, type Saved } from './saving';

const fromForm = outputOf(toNewMember);

/** A signal form, with the teams from a generated resource. */
@Component({
  selector: 'app-new-member-form',
  imports: [FieldIssues, FormField, LoadState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './new-member-form.html',
})
export class NewMemberForm {
  private readonly api = inject(MembersApi);

  readonly viewerId = input.required<number | undefined>();
  readonly saved = output<Saved>();
  readonly aborted = output();
  readonly cancelled = output();

  protected readonly teams = inject(TeamsApi).listTeamsResource(() => ({
    query: { fields: 'id,name' },
  }));

  private readonly values = signal({
    fullName: '',
    email: '',
    location: { city: '', countryCode: '' },
    password: '',
    teamId: '',
  });
  protected readonly form = form(this.values, (path) => {
    validateMapper(path, fromForm);
    readonly(path, () => this.saving.isPending());
  });
  readonly saving: Saving = new Saving(this.form, toNewMember);

  protected readonly inputs = [
    { id: 'new-name', label: 'Name', type: 'text', field: this.form.fullName },
    { id: 'new-email', label: 'Email', type: 'text', field: this.form.email },
    { id: 'new-city', label: 'City', type: 'text', field: this.form.location.city },
    {
      id: 'new-country',
      label: 'Country code',
      type: 'text',
      field: this.form.location.countryCode,
      hint: COUNTRY_CODE_HINT,
    },
    { id: 'new-password', label: 'Password', type: 'password', field: this.form.password },
  ];

  /** The form starts empty, so a field shows its issues once it was changed, left or submitted. */
  protected issuesOf(field: FieldTree<string>): readonly FieldIssue[] {
    return field().dirty() || field().touched() ? field().errors() : [];
  }

  protected save(event: Event): void {
    event.preventDefault();
    if (this.saving.isPending()) return;

    void submit(this.form, {
      action: async () => {
        const request = this.api.createMember({
          headers: { xViewer: this.viewerId() },
          body: fromForm(this.values()),
        });
        // The body is not emitted for display, since it holds the password.
        this.saving.start(request, (member) => this.saved.emit({ member }));
      },
      onInvalid: () => this.saving.focusProblem(),
    });
  }

  protected cancel(): void {
    if (!this.saving.isPending()) return this.cancelled.emit();
    this.saving.abort();
    this.aborted.emit();
  }
}
