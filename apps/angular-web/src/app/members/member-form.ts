import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  Injector,
  input,
  output,
  signal,
} from '@angular/core';
import { JsonView } from '../widgets/json-view';
import type { Member } from '../api';
import {
  changesOf,
  FIELDS,
  textOf,
  toPatchBody,
  type FieldKey,
  type PatchBody,
  type Typed,
} from './member-patch';
import { MemberService } from './member-service';
import { refusalsOf, type Refusal } from './refusal';

export interface Saved {
  readonly member: Member;
  readonly body: PatchBody;
}

@Component({
  selector: 'app-member-form',
  imports: [JsonView],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './member-form.html',
})
export class MemberForm {
  private readonly service = inject(MemberService);
  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly injector = inject(Injector);

  readonly member = input.required<Member>();
  readonly viewerId = input.required<number | null>();
  readonly saved = output<Saved>();
  readonly cancelled = output();

  private readonly typed = signal<Typed>({});
  private readonly refusals = signal<Refusal[]>([]);

  readonly isSaving = signal(false);
  protected readonly body = computed(() => toPatchBody(changesOf(this.member(), this.typed())));
  protected readonly canSave = computed(
    () => !this.isSaving() && Object.keys(this.body()).length > 0,
  );
  protected readonly failures = computed(() => this.refusals().filter(({ field }) => !field));
  protected readonly fields = computed(() =>
    FIELDS.map((field) => ({
      ...field,
      id: `edit-${field.key}`,
      initial: textOf(this.member(), field.key),
      issues: this.refusals().filter((refusal) => refusal.field === field.key),
    })),
  );

  constructor() {
    this.focusFirst('input');
  }

  protected type(key: FieldKey, text: string): void {
    this.typed.update((typed) => ({ ...typed, [key]: text }));
    this.refusals.update((refusals) => refusals.filter(({ field }) => field !== key));
  }

  protected save(event: Event): void {
    event.preventDefault();
    if (!this.canSave()) return;

    const body = this.body();
    this.isSaving.set(true);
    this.refusals.set([]);
    this.service.update(this.member().id, body, this.viewerId()).subscribe({
      next: (member) => this.saved.emit({ member, body }),
      error: (error: Error) => {
        this.isSaving.set(false);
        this.refusals.set(refusalsOf(error));
        this.focusFirst('[aria-invalid="true"], [role="alert"]');
      },
    });
  }

  protected cancel(): void {
    // A request that is on its way cannot be taken back.
    if (!this.isSaving()) this.cancelled.emit();
  }

  private focusFirst(selector: string): void {
    afterNextRender(() => this.host.querySelector<HTMLElement>(selector)?.focus(), {
      injector: this.injector,
    });
  }
}
