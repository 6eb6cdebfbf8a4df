import { DatePipe } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  linkedSignal,
  signal,
} from '@angular/core';
import { rxResource } from '@angular/core/rxjs-interop';
import type { Activity } from '../gateway/activity';
import { GatewayService } from '../gateway/gateway-service';
import { LoadState } from '../widgets/load-state';
import { Pager } from '../widgets/pager';
import { Delivery } from './delivery';

@Component({
  selector: 'app-feed',
  imports: [DatePipe, Delivery, LoadState, Pager],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './feed.html',
})
export class Feed {
  private readonly gateway = inject(GatewayService);

  protected readonly perPage = 6;
  protected readonly kind = signal('');
  protected readonly page = linkedSignal({ source: this.kind, computation: () => 1 });

  protected readonly kinds = rxResource({ stream: () => this.gateway.kinds() });
  protected readonly feed = rxResource({
    params: () => ({ page: this.page(), perPage: this.perPage, kind: this.kind() }),
    stream: ({ params }) => this.gateway.feed(params),
  });
  protected readonly loaded = computed(() =>
    this.feed.hasValue() ? this.feed.value() : undefined,
  );

  /** The first item of each page, until another is picked. */
  protected readonly chosen = linkedSignal<Activity[] | undefined, Activity | undefined>({
    source: () => this.loaded()?.items,
    computation: (items, previous) => (items ? items[0] : previous?.value),
  });

  /** The filter and the list share one message and one retry. */
  protected readonly state = {
    isLoading: this.feed.isLoading,
    error: computed(() => this.feed.error() ?? this.kinds.error()),
    reload: (): boolean => {
      this.kinds.reload();
      return this.feed.reload();
    },
  };
}
