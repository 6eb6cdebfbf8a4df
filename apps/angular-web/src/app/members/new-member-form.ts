import { httpResource } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject, input, output, signal } from '@angular/core';
import { form, FormField, readonly, submit, type FieldTree } from '@angular/forms/signals';
import { parseWith } from '@remold/angular';
import { validateMapper } from '@remold/angular/signals';
import { integer, mapper, outputOf, reverse, string } from '@remold/core';
import { FieldIssues, type FieldIssue } from '../widgets/field-issues';
import { LoadState } from '../widgets/load-state';
import { COUNTRY_CODE_HINT, toNewMember } from './member-mappers';
import { MemberService, type Saved } from './member-service';
import { Saving } from './saving';

const toTeam = mapper({ id: integer, name: string });
const fromForm = outputOf(toNewMember);
const toBody = reverse(toNewMember);

/** A signal form, with the teams from an `httpResource`. */
@Component({
  selector: 'app-new-member-form',
  imports: [FieldIssues, FormField, LoadState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './new-member-form.html',
})
export class NewMemberForm {
  private readonly service = inject(MemberService);

  readonly viewerId = input.required<number | null>();
  readonly saved = output<Saved>();
  readonly aborted = output();
  readonly cancelled = output();

  protected readonly teams = httpResource(() => '/api/teams?fields=id,name', {
    parse: parseWith(toTeam, { many: true }),
  });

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
        const body = toBody(fromForm(this.values()));
        // The body is not emitted for display, since it holds the password.
        this.saving.start(this.service.create(body, this.viewerId()), (member) =>
          this.saved.emit({ member }),
        );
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
