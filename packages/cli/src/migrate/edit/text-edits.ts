import type { ts } from 'ts-morph';

export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Edits must not overlap. Those at one position keep their order. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

export function replacing(node: ts.Node, text: string): TextEdit {
  return { start: node.getStart(), end: node.end, text };
}

export function inserting(position: number, text: string): TextEdit {
  return { start: position, end: position, text };
}

/** Removes a node, and its line if nothing else is on it. Comments stay. */
export function removing(node: ts.Node): TextEdit {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  const indent = text.slice(text.lastIndexOf('\n', start) + 1, start);
  const [rest] = /^[ \t]*(?:\r?\n)?/.exec(text.slice(node.end))!;
  const isAlone = !indent.trim() && rest.endsWith('\n');
  const end = node.end + (isAlone || !rest.endsWith('\n') ? rest.length : 0);
  return { start: isAlone ? start - indent.length : start, end, text: '' };
}
