import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  linkedSignal,
  signal,
} from '@angular/core';
import { rxResource } from '@angular/core/rxjs-interop';
import { FormsModule } from '@angular/forms';
import { DeliveriesApi } from '../api/gateway';
import { JsonView } from '../widgets/json-view';
import { LoadState } from '../widgets/load-state';
import { verdictOn, type Draft } from './verdict';

const BAD_STAR = {
  action: 'created',
  starred_at: '03/04/2026',
  repository: { full_name: 'example/app', stargazers_count: 'many' },
  sender: { id: 7 },
};

@Component({
  selector: 'app-payload-check',
  imports: [FormsModule, JsonView, LoadState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './payload-check.html',
})
export class PayloadCheck {
  private readonly api = inject(DeliveriesApi);

  protected readonly events = [
    'star',
    'push',
    'issues',
    'issue_comment',
    'pull_request',
    'release',
  ];
  protected readonly event = signal('star');
  protected readonly payload = signal(JSON.stringify(BAD_STAR, null, 2));

  private readonly draft = computed<Draft>(() => ({
    event: this.event(),
    payload: this.payload(),
  }));
  /** An edit resets it, so a verdict never stands beside text that it is not about. */
  private readonly sent = linkedSignal<Draft, Draft | undefined>({
    source: this.draft,
    computation: () => undefined,
  });

  protected readonly verdict = rxResource({
    params: this.sent,
    stream: ({ params: draft }) => verdictOn(draft, this.api),
  });

  protected send(): void {
    this.sent.set({ ...this.draft() });
  }
}
