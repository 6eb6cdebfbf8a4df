import type { IssueParams } from '../../errors/issue';

/** How a value of each kind looks once a query parser has read its `+` as a space. */
const WITH_LOST_PLUS = new Map<unknown, RegExp>([
  ['date', /\d:\d\d(?:[.,]\d+)?(?: ?(?:gmt|utc))? {1,2}\d\d|t\d{6} \d\d|^ \d{6}-/i],
  ['email', /^[^\s@]+ [^@]*(?:@|…$)/],
  ['url', /^[a-z]+:\S* /i],
  ['number', /\de \d+$/i],
  ['integer', /\de \d+$/i],
  ['decimal', /\de \d+$/i],
  ['base64', /^[a-z\d/]* [a-z\d/ ]*(?:=*|…)$/i],
]);

/** The start of the refused string. A message that is redacted has none. */
function quotedIn(text: string): string | undefined {
  return /^(?:cannot convert|expected .*, got) "((?:[^"\\]|\\.)*)"/.exec(text)?.[1];
}

/** Whether an unescaped `+` may be why the value was refused. `text` is the issue's own message. */
export function mayHaveLostPlus(
  text: string,
  { expected, members, pattern }: IssueParams,
): boolean {
  if (typeof pattern === 'string') return /\\\+|\[\+/.test(pattern);
  const sent = quotedIn(text);
  if (Array.isArray(members)) {
    return members.some(
      (member) =>
        String(member).includes('+') &&
        (sent === undefined || String(member).replaceAll('+', ' ') === sent),
    );
  }
  // Without the value, only dates get the advice: an offset is the usual way to meet this.
  if (sent === undefined) return expected === 'date' && text.endsWith('a string to a date');
  return WITH_LOST_PLUS.get(expected)?.test(sent) ?? false;
}
