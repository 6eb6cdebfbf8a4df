import { DatePipe, DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { ListedMember } from './member-mappers';

@Component({
  selector: 'app-member-card',
  imports: [DatePipe, DecimalPipe],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './member-card.html',
})
export class MemberCard {
  readonly member = input.required<ListedMember>();
  readonly isViewer = input(false);

  protected readonly initials = computed(() =>
    (this.member().fullName.match(/(?<=^|\s)\p{L}/gu) ?? []).slice(0, 2).join(''),
  );
}
