import { DatePipe, DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Member } from './member';

@Component({
  selector: 'app-member-card',
  imports: [DatePipe, DecimalPipe],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './member-card.html',
})
export class MemberCard {
  readonly member = input.required<Member>();
  readonly isViewer = input(false);
}
