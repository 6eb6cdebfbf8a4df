import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';

// A line of indented JSON: its indent, its key if it has one, and the rest.
const LINE = /^( *)("(?:[^"\\]|\\.)*": )?(.*)$/s;

@Component({
  selector: 'app-json-view',
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './json-view.html',
})
export class JsonView {
  readonly label = input.required<string>();
  readonly value = input.required<unknown>();

  protected readonly lines = computed(() =>
    JSON.stringify(this.value() ?? null, null, 2)
      .split('\n')
      .map((line) => {
        const [, indent = '', key = '', rest = ''] = LINE.exec(line) ?? [];
        return { head: indent + key, rest: `${rest}\n` };
      }),
  );
}
