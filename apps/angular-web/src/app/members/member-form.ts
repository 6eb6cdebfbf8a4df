import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  output,
  type OnInit,
} from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import { mapperValidator } from '@remold/angular';
import { outputOf, patchOf } from '@remold/core';
import { MembersApi, toUpdateMemberRequest } from '../api/directory';
import { FieldIssues } from '../widgets/field-issues';
import { JsonView } from '../widgets/json-view';
import { COUNTRY_CODE_HINT, toProfile, type ListedMember, type Profile } from './member-mappers';
import { Saving, type Saved } from './saving';

/** Reads the form's values, which have the model's keys, with the API's limits. */
const fromForm = outputOf(toProfile);

/** A reactive form. */
@Component({
  selector: 'app-member-form',
  imports: [FieldIssues, JsonView, ReactiveFormsModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './member-form.html',
})
export class MemberForm implements OnInit {
  private readonly api = inject(MembersApi);

  readonly member = input.required<ListedMember>();
  readonly viewerId = input.required<number | undefined>();
  readonly saved = output<Saved>();
  readonly aborted = output();
  readonly cancelled = output();

  protected readonly form = new FormGroup(
    {
      fullName: new FormControl(''),
      email: new FormControl(''),
      location: new FormGroup({ city: new FormControl(''), countryCode: new FormControl('') }),
      website: new FormControl(''),
      salary: new FormControl<number | string>(''),
      bio: new FormControl(''),
    },
    { validators: mapperValidator(fromForm) },
  );
  readonly saving = new Saving(this.form, toProfile);

  /** A reactive form has no signals, so whatever is computed from it reads this one. */
  private readonly lastEvent = toSignal(this.form.events);

  private readonly before = computed<Profile>(() => {
    const { fullName, email = '', location, website, salary = null, bio } = this.member();
    return { fullName, email, location, website, salary, bio: bio || null };
  });

  /** Undefined while the form has a value that the API would refuse. */
  protected readonly body = computed(() => {
    this.lastEvent();
    const after = fromForm.safe(this.form.value);
    if (!after.ok) return undefined;
    // Empty text is a valid string, so no mapper reads it as `null`. Here it means "no bio".
    return patchOf(toProfile, this.before(), { ...after.value, bio: after.value.bio || null });
  });
  protected readonly isUnchanged = computed(() => JSON.stringify(this.body()) === '{}');

  protected readonly fields = computed(() => {
    this.lastEvent();
    const { fullName, email, location, website, salary, bio } = this.form.controls;
    const { city, countryCode } = location.controls;
    return [
      { id: 'edit-name', label: 'Name', mode: 'text', control: fullName },
      { id: 'edit-email', label: 'Email', mode: 'email', control: email },
      { id: 'edit-city', label: 'City', mode: 'text', control: city },
      {
        id: 'edit-country',
        label: 'Country code',
        mode: 'text',
        control: countryCode,
        hint: COUNTRY_CODE_HINT,
      },
      { id: 'edit-website', label: 'Website', mode: 'url', control: website, isOptional: true },
      { id: 'edit-salary', label: 'Salary', mode: 'decimal', control: salary, isOptional: true },
      { id: 'edit-bio', label: 'Bio', mode: 'text', control: bio, isOptional: true },
    ].map((field) => {
      const issues = Object.entries(field.control.errors ?? {}).map(([kind, { message }]) => ({
        kind,
        message,
      }));
      return { ...field, issues };
    });
  });

  ngOnInit(): void {
    this.form.reset(this.before());
  }

  protected save(): void {
    if (this.saving.isPending() || this.isUnchanged()) return;
    const body = this.body();
    if (!body) return this.saving.focusProblem();

    const request = this.api.updateMember({
      params: { id: this.member().id },
      headers: { xViewer: this.viewerId() },
      // The patch has the API's keys, for display. The client accepts a model.
      body: toUpdateMemberRequest(body),
    });
    this.saving.start(request, (member) => this.saved.emit({ member, body }));
  }

  protected cancel(): void {
    if (!this.saving.isPending()) return this.cancelled.emit();
    this.saving.abort();
    this.aborted.emit();
  }
}
