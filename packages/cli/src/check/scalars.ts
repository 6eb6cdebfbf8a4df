import { mapper, oneOf } from '@remold/core';
import type { Literal, SchemaOf } from '../spec/model';
import type { Form } from './expected';

export type Scalar = SchemaOf<'string' | 'number' | 'integer' | 'boolean' | 'enum'>;

const FAMILIES = [['date', 'date-time'], ['uuid'], ['email'], ['uri']];
const familyOf = (format = ''): string[] | undefined =>
  FAMILIES.find((family) => family.includes(format));
const kindOf = (value: Literal): string => (Number.isInteger(value) ? 'integer' : typeof value);

function acceptsKind(
  form: Form,
  kind: string,
  format: string | undefined,
  converts: boolean,
): boolean {
  if (form.type === 'string' && kind === 'string') {
    const [wanted, given] = [familyOf(form.format), familyOf(format)];
    return !wanted || !given || wanted === given;
  }
  if (form.type === kind || (form.type === 'number' && kind === 'integer')) return true;
  // A `date` step with `epoch` also accepts date strings.
  if (form['x-epoch'] && familyOf(format) === FAMILIES[0]) return true;
  if (!converts) return false;
  if (form.type === 'string') return !form.format;
  if (form.type === 'boolean') return kind !== 'number';
  return ['number', 'integer'].includes(form.type ?? '') && kind === 'string';
}

/** The enum values that the mapper rejects. */
export function rejectedValues(
  values: readonly Literal[],
  forms: readonly Form[],
  converts: boolean,
): Literal[] {
  const members = forms.flatMap((form) => (form.enum ?? []) as Literal[]);
  const match = members.length ? mapper(oneOf(members, { fallback: undefined })) : undefined;
  const isMember = (value: Literal): boolean =>
    members.includes(value) || match?.(value) !== undefined;
  return values.filter(
    (value) =>
      !isMember(value) &&
      !forms.some((form) => acceptsKind(form, kindOf(value), undefined, converts)),
  );
}

export function acceptsScalar(
  { kind, format }: Exclude<Scalar, { kind: 'enum' }>,
  forms: readonly Form[],
  converts: boolean,
): boolean {
  if (kind === 'boolean') return !rejectedValues([true, false], forms, converts).length;
  return forms.some((form) => acceptsKind(form, kind, format, converts));
}

export function describeForms(forms: readonly Form[]): string {
  const names = forms.flatMap(({ type, format, enum: members }) => {
    if (members) return members.map((member) => JSON.stringify(member));
    return type === 'null' ? [] : [format ? `${type} (${format})` : `${type}`];
  });
  return [...new Set(names)].slice(0, 10).join(' or ');
}
