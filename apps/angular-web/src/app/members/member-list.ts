import { JsonPipe } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  signal,
  viewChild,
  type ElementRef,
} from '@angular/core';
import { rxResource } from '@angular/core/rxjs-interop';
import { mapWith } from '@remold/rxjs';
import { MembersApi } from '../api/directory';
import { LoadState } from '../widgets/load-state';
import { Pager } from '../widgets/pager';
import { Drift } from './drift';
import { MemberCard } from './member-card';
import { MemberForm } from './member-form';
import { toListedMember, type ListedMember } from './member-mappers';
import { NewMemberForm } from './new-member-form';
import type { Saved } from './saving';

const ADMIN_ID = 1;

@Component({
  selector: 'app-member-list',
  imports: [JsonPipe, LoadState, MemberCard, MemberForm, NewMemberForm, Pager],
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
  protected readonly perPage = 3;
  protected readonly page = signal(1);

  protected readonly members = rxResource({
    params: () => ({
      query: { page: this.page(), perPage: this.perPage },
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
