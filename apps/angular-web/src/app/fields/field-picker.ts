import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { rxResource } from '@angular/core/rxjs-interop';
import { MembersApi } from '../api/directory';
import { JsonView } from '../widgets/json-view';
import { LoadState } from '../widgets/load-state';

const NAMES = [
  'full_name',
  'role',
  'bio',
  'website',
  'joined_at',
  'location',
  'team.name',
  'report_count',
  'reports',
];

@Component({
  selector: 'app-field-picker',
  imports: [JsonView, LoadState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './field-picker.html',
})
export class FieldPicker {
  private readonly api = inject(MembersApi);

  protected readonly names = NAMES;
  protected readonly picked = signal(NAMES);
  // Always with `id`, so that the list is never empty.
  protected readonly fields = computed(() => ['id', ...this.picked()].join());

  // The whole response, since the page shows its Content-Length.
  protected readonly response = rxResource({
    params: this.fields,
    stream: ({ params: fields }) =>
      this.api.getMember({ params: { id: 1 }, query: { fields }, observe: 'response' }),
  });

  protected toggle(toggled: string): void {
    this.picked.update((picked) =>
      NAMES.filter((name) => picked.includes(name) !== (name === toggled)),
    );
  }
}
