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
import { mapWith } from '@remold/rxjs';
import { FeedApi, toListActivitiesQuery } from '../api/gateway';
import { LoadState } from '../widgets/load-state';
import { Pager } from '../widgets/pager';
import { Delivery } from './delivery';
import { toFeedItem, type FeedItem } from './feed-item';

@Component({
  selector: 'app-feed',
  imports: [DatePipe, Delivery, LoadState, Pager],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './feed.html',
})
export class Feed {
  private readonly api = inject(FeedApi);

  protected readonly perPage = 6;
  protected readonly kind = signal('');
  protected readonly page = linkedSignal({ source: this.kind, computation: () => 1 });

  protected readonly kinds = this.api.countKindsResource();
  protected readonly feed = rxResource({
    // The select's value is any text. The query's mapper makes it a `Kind`, or leaves it out if empty.
    params: () =>
      toListActivitiesQuery({ page: this.page(), perPage: this.perPage, kind: this.kind() }),
    stream: ({ params: query }) =>
      this.api.listActivities({ query }).pipe(mapWith(toFeedItem, { at: 'items' })),
  });
  protected readonly loaded = computed(() =>
    this.feed.hasValue() ? this.feed.value() : undefined,
  );

  /** The first item of each page, until another is picked. */
  protected readonly chosen = linkedSignal<FeedItem[] | undefined, FeedItem | undefined>({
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
