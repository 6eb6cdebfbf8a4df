import { ChangeDetectionStrategy, Component } from '@angular/core';
import { PayloadCheck } from './check/payload-check';
import { Feed } from './feed/feed';
import { FieldPicker } from './fields/field-picker';
import { MemberList } from './members/member-list';

// Every control has autocomplete="off". After Back, the browser would otherwise restore its old
// value without an event, while the page starts from its initial state.
@Component({
  selector: 'app-root',
  imports: [Feed, FieldPicker, MemberList, PayloadCheck],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <header class="masthead">
      <h1><img src="icon.svg" alt="" width="32" height="32" /> remold</h1>
      <p>One template turns API and database data into the shape that code wants.</p>
    </header>
    <main>
      <app-feed />
      <app-payload-check />
      <app-member-list />
      <app-field-picker />
    </main>
  `,
})
export class App {}
