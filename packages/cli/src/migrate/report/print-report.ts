import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { counted, table } from '../../terminal/table';
import type { Change } from '../edit/changes';
import type { Note } from '../model';
import type { Place } from '../read/syntax';
import { shown } from '../read/workspace';
import type { ListedClass, Report } from './report';

/** A unified diff, which `git apply` accepts. */
export function diffOf({ path, before, after }: Change): string {
  const old = before === undefined ? '/dev/null' : `a/${shown(path)}`;
  return createTwoFilesPatch(old, `b/${shown(path)}`, before ?? '', after, undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  });
}

const at = ({ file, line }: Place): string => `${file}:${line}`;
const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ');

function section(title: string, lines: readonly string[]): string[] {
  return lines.length ? [[title, ...lines.map((line) => `  ${line}`)].join('\n')] : [];
}

function classLines(classes: readonly ListedClass[]): string[] {
  return classes.length ? table(classes.map((one) => [one.name, at(one)])).split('\n') : [];
}

function noteLines(notes: readonly Note[]): string[] {
  return [...new Set(notes.map(({ text }) => text))].flatMap((text) => {
    const places = notes.filter((note) => note.text === text).map(at);
    const more = places.length > 3 ? [`and ${places.length - 3} more, which --json lists`] : [];
    return [oneLine(text), ...[...places.slice(0, 3), ...more].map((place) => `  ${place}`)];
  });
}

function totalLines({ totals, files, written }: Report): string {
  const { requests, converted, staying, responses } = totals;
  const share = requests ? ` (${Math.floor((100 * converted) / requests)}%)` : '';
  const changed = counted(files.length, 'file');
  const outcome = written ? `Wrote ${changed}.` : `Add --write to change ${changed}.`;
  return [
    `Request classes: ${converted} of ${requests} converted${share}, ${staying} staying. Response classes: ${responses}.`,
    files.length ? outcome : 'Nothing to change.',
  ].join('\n');
}

export function reportText(report: Report): string {
  const staying = report.staying.flatMap((one) => [
    `${one.name}  ${at(one)}`,
    ...one.causes.flatMap((cause) => [
      `  ${at(cause)}: ${oneLine(cause.cause)}`,
      `    ${oneLine(cause.cure)}`,
    ]),
  ]);
  const install = report.install.length ? [`Install ${report.install.join(', ')}.`] : [];
  return [
    ...section('Request classes that stay:', staying),
    ...section('Response classes, for @MapResponse by hand:', classLines(report.responses)),
    ...section('Classes with rules that no route uses:', classLines(report.unrouted)),
    ...section('Differences:', noteLines(report.notes)),
    totalLines(report),
    ...section('Next:', [...install, ...report.steps]),
  ].join('\n\n');
}
