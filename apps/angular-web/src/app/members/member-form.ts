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
import { FieldIssues } from '../widgets/field-issues';
import { JsonView } from '../widgets/json-view';
import { COUNTRY_CODE_HINT, toProfile, type ListedMember, type Profile } from './member-mappers';
import { MemberService, type Saved } from './member-service';
import { Saving } from './saving';

const FIELDS = [
  { path: 'fullName', label: 'Name', mode: 'text', isOptional: false },
  { path: 'email', label: 'Email', mode: 'email', isOptional: false },
  { path: 'location.city', label: 'City', mode: 'text', isOptional: false },
  {
    path: 'location.countryCode',
    label: 'Country code',
    mode: 'text',
    isOptional: false,
    hint: COUNTRY_CODE_HINT,
  },
  { path: 'website', label: 'Website', mode: 'url', isOptional: true },
  { path: 'salary', label: 'Salary', mode: 'decimal', isOptional: true },
  { path: 'bio', label: 'Bio', mode: 'text', isOptional: true },
];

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
  private readonly service = inject(MemberService);

  readonly member = input.required<ListedMember>();
  readonly viewerId = input.required<number | null>();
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
    return FIELDS.map((field) => {
      const control = this.form.get(field.path) as FormControl;
      const issues = Object.entries(control.errors ?? {}).map(([kind, { message }]) => ({
        kind,
        message,
      }));
      return { ...field, id: `edit-${field.path.replace('.', '-')}`, control, issues };
    });
  });

  ngOnInit(): void {
    this.form.reset(this.before());
  }

  protected save(): void {
    if (this.saving.isPending() || this.isUnchanged()) return;
    const body = this.body();
    if (!body) return this.saving.focusProblem();

    this.saving.start(this.service.update(this.member().id, body, this.viewerId()), (member) =>
      this.saved.emit({ member, body }),
    );
  }

  protected cancel(): void {
    if (!this.saving.isPending()) return this.cancelled.emit();
    this.saving.abort();
    this.aborted.emit();
  }
}
