import { JsonPipe } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  linkedSignal,
  signal,
  viewChild,
  type ElementRef,
} from '@angular/core';
import { rxResource } from '@angular/core/rxjs-interop';
import { mapWith } from '@remold/rxjs';
import { MembersApi, type ListMembersQueryDraft } from '../api/directory';
import { CursorPager } from '../widgets/cursor-pager';
import { LoadState } from '../widgets/load-state';
import { Drift } from './drift';
import { MemberCard } from './member-card';
import { MemberForm } from './member-form';
import { toListedMember, type ListedMember } from './member-mappers';
import { NewMemberForm } from './new-member-form';
import type { Saved } from './saving';

const ADMIN_ID = 1;
const PAGE_SIZE = 3;

const ROLES = [
  { label: 'All roles', value: undefined },
  { label: 'Admins', value: 'admin' },
  { label: 'Members', value: 'member' },
] as const;

const ORDERS = [
  { label: 'By number', value: ['id'] },
  { label: 'By name', value: ['full_name'] },
  { label: 'By team', value: ['team.name', 'full_name'] },
  { label: 'Newest first', value: ['-joined_at'] },
] as const;

@Component({
  selector: 'app-member-list',
  imports: [CursorPager, JsonPipe, LoadState, MemberCard, MemberForm, NewMemberForm],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './member-list.html',
})
export class MemberList {
  private readonly api = inject(MembersApi);
  private readonly title = viewChild.required<ElementRef<HTMLElement>>('title');
  private readonly form = viewChild<MemberForm | NewMemberForm>('form');
  private opener?: HTMLElement;

  protected readonly viewers = [
    { id: undefined, label: 'Guest' },
    { id: 2, label: 'Member' },
    { id: ADMIN_ID, label: 'Admin' },
  ];
  protected readonly viewerId = signal<number | undefined>(undefined);
  protected readonly isAdmin = computed(() => this.viewerId() === ADMIN_ID);
  protected readonly drift = inject(Drift);

  protected readonly roles = ROLES;
  protected readonly orders = ORDERS;
  protected readonly name = signal('');
  protected readonly roleIndex = signal(0);
  protected readonly orderIndex = signal(0);
  private readonly criteria = computed((): ListMembersQueryDraft => ({
    filter: {
      fullName: this.name() ? { contains: this.name() } : undefined,
      role: ROLES[this.roleIndex()]?.value,
    },
    sort: ORDERS[this.orderIndex()]?.value,
  }));
  /** A cursor is a place in one list, so other criteria start at the first page. */
  protected readonly cursors = linkedSignal({
    source: this.criteria,
    computation: (): readonly string[] => [],
  });

  protected readonly members = rxResource({
    params: () => ({
      query: { ...this.criteria(), size: PAGE_SIZE, after: this.cursors().at(-1) },
      headers: { xViewer: this.viewerId() },
      // Read only so that the switch reloads the list.
      drifts: this.drift.isOn(),
    }),
    stream: ({ params: { query, headers } }) =>
      this.api.listMembers({ query, headers }).pipe(
        // A member that lacks a required field is logged, and the others are shown.
        mapWith(toListedMember, { at: 'items', onError: console.warn }),
      ),
  });
  protected readonly loaded = computed(() =>
    this.members.hasValue() ? this.members.value() : undefined,
  );

  /** Apart from the list, so that what was typed outlasts a change of page. */
  protected readonly editing = signal<ListedMember | 'new' | undefined>(undefined);
  protected readonly isSaving = computed(() => this.form()?.saving.isPending() ?? false);
  protected readonly saved = signal<Saved | undefined>(undefined);

  protected viewAs(viewerId: number | undefined): void {
    // The form and the note hold values that the next viewer may not be allowed to see.
    this.editing.set(undefined);
    this.saved.set(undefined);
    this.viewerId.set(viewerId);
  }

  protected mayEdit({ id }: ListedMember): boolean {
    return this.isAdmin() || this.viewerId() === id;
  }

  protected edit(member: ListedMember | 'new', opener: HTMLElement): void {
    if (this.editing()) return;
    this.opener = opener;
    this.saved.set(undefined);
    this.editing.set(member);
  }

  protected close(saved?: Saved): void {
    this.editing.set(undefined);
    this.saved.set(saved);
    // Other cards may show this member too, as their manager.
    if (saved) this.members.reload();
    (this.opener?.isConnected ? this.opener : this.title().nativeElement).focus();
  }
}
