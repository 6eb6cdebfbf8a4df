import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { DeliveriesApi } from '../api/gateway';
import { JsonView } from '../widgets/json-view';
import { LoadState } from '../widgets/load-state';
import type { FeedItem } from './feed-item';

@Component({
  selector: 'app-delivery',
  imports: [JsonView, LoadState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <section class="card" aria-labelledby="delivery-title">
      <header>
        <div>
          <h2 id="delivery-title">From payload to model</h2>
          <p>What arrived, and what the page gets from <code>&#64;remold/rxjs</code></p>
        </div>
      </header>
      @if (payload.hasValue()) {
        <div class="panes">
          <app-json-view label="Raw payload" [value]="payload.value()" />
          <app-json-view label="Mapped model" [value]="activity()" />
        </div>
      } @else {
        <app-load-state [resource]="payload" what="the payload"
          >Choose a delivery in the feed.</app-load-state
        >
      }
    </section>
  `,
})
export class Delivery {
  readonly activity = input<FeedItem>();

  protected readonly payload = inject(DeliveriesApi).getPayloadResource(() => {
    const activity = this.activity();
    return activity && { params: { id: activity.id } };
  });
}
