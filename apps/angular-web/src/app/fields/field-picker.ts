import { HttpClient } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { rxResource } from '@angular/core/rxjs-interop';
import { map } from 'rxjs';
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
  private readonly http = inject(HttpClient);

  protected readonly names = NAMES;
  protected readonly picked = signal(NAMES);
  // Always with `id`, so that the list is never empty.
  protected readonly path = computed(() => `/members/1?fields=${['id', ...this.picked()].join()}`);

  protected readonly response = rxResource({
    params: this.path,
    stream: ({ params: path }) =>
      this.http
        .get(`/api${path}`, { responseType: 'text' })
        .pipe(map((text) => ({ body: JSON.parse(text) as unknown, bytes: new Blob([text]).size }))),
  });

  protected toggle(toggled: string): void {
    this.picked.update((picked) =>
      NAMES.filter((name) => picked.includes(name) !== (name === toggled)),
    );
  }
}
