import type { Operation, Spec } from '../../spec/model';
import type { Scope } from '../scope';
import { docComment, literal } from '../text';
import type { RequestPart } from './describe-request';
import type { Responses } from './describe-responses';
import { writeStyles } from './styles';

/** `ListPets` is listPets, and `HTTPStatus` is httpStatus. */
export function lowerCamelCase(stem: string): string {
  if (/^\p{Nd}/u.test(stem)) return `call${stem}`;
  return stem.replace(/^\p{Lu}+?(?=\p{Lu}\p{Ll}|\P{Lu}|$)/u, (start) => start.toLowerCase());
}

export function commentOf({ method, path, summary, call, deprecated }: Operation): string {
  const paragraphs = [
    summary?.trim(),
    call?.description?.trim(),
    `\`${method.toUpperCase()} ${path}\``,
  ];
  const description = [...new Set(paragraphs)].filter(Boolean).join('\n\n');
  return docComment({ description, deprecated });
}

/** The object literal that the runtime knows as an `Operation`. */
export function writeDescriptor(
  scope: Scope,
  spec: Spec,
  call: { name: string; operation: Operation; parts: RequestPart[]; responses: Responses },
  isStrict: boolean,
): string {
  const { name, operation, parts, responses } = call;
  const contentType = parts.find((part) => part.name === 'body')?.contentType;
  const entries = {
    name: literal(name),
    method: literal(operation.method.toUpperCase()),
    path: literal(operation.path),
    ...Object.fromEntries(parts.map((part) => [part.name, part.writer])),
    contentType: contentType && literal(contentType),
    styles: writeStyles(spec, operation),
    accept: responses.accept && literal(responses.accept),
    responses: `{ ${responses.readers.join(', ')} }`,
    errors: responses.errors.length > 0 && `{ ${responses.errors.join(', ')} }`,
    tolerant: !isStrict && responses.hasMapper && scope.core('tolerant'),
  };
  const lines = Object.entries(entries)
    .filter(([, code]) => code)
    .map(([key, code]) => (key === code ? key : `${key}: ${String(code)}`));
  return `{\n${lines.join(',\n')}\n}`;
}
