import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { rxResource } from '@angular/core/rxjs-interop';
import { LoadState } from '../shared/load-state';
import { Pager } from '../shared/pager';
import { MemberCard } from './member-card';
import { MemberService } from './member-service';

@Component({
  selector: 'app-member-list',
  imports: [LoadState, MemberCard, Pager],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './member-list.html',
})
export class MemberList {
  private readonly service = inject(MemberService);

  protected readonly viewers = [
    { id: null, label: 'Guest' },
    { id: 2, label: 'Member' },
    { id: 1, label: 'Admin' },
  ];
  protected readonly viewerId = signal<number | null>(null);
  protected readonly perPage = 3;
  protected readonly page = signal(1);

  protected readonly members = rxResource({
    params: () => ({ page: this.page(), perPage: this.perPage, viewerId: this.viewerId() }),
    stream: ({ params }) => this.service.list(params),
  });
  protected readonly loaded = computed(() =>
    this.members.hasValue() ? this.members.value() : undefined,
  );
}
