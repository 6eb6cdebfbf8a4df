import { mapper, number, partial, reverse, type Input, type Output } from '@remold/core';
import { toMembersControllerUpdateRequest, type Member } from '../api';

/** The mapper that reads this request also writes it, under the API's keys. */
const toBody = partial(reverse(toMembersControllerUpdateRequest));

export type PatchBody = Output<typeof toBody>;

export const FIELDS = [
  { key: 'fullName', label: 'Name', mode: 'text', isOptional: false },
  { key: 'email', label: 'Email', mode: 'email', isOptional: false },
  { key: 'city', label: 'City', mode: 'text', isOptional: false },
  { key: 'countryCode', label: 'Country code', mode: 'text', isOptional: false },
  { key: 'website', label: 'Website', mode: 'url', isOptional: true },
  { key: 'salary', label: 'Salary', mode: 'decimal', isOptional: true },
  { key: 'bio', label: 'Bio', mode: 'text', isOptional: true },
] as const satisfies readonly (Record<string, unknown> & {
  key: keyof Member | keyof Member['location'];
})[];

type Field = (typeof FIELDS)[number];
export type FieldKey = Field['key'];

/** The text of each field that the person has typed in. */
export type Typed = Partial<Record<FieldKey, string>>;

/** What the form holds, in one flat object. A value may be bad: the server says why. */
export type Changes = Partial<Record<FieldKey, string | number | null>>;

export function toPatchBody({ city, countryCode, ...others }: Changes): PatchBody {
  return toBody({ ...others, location: { city, countryCode } } as Input<typeof toBody>);
}

export function textOf(member: Member, key: FieldKey): string {
  return String({ ...member, ...member.location }[key] ?? '');
}

const toNumber = mapper(number);

function valueOf({ mode, isOptional }: Field, text: string): string | number | null {
  if (isOptional && !text.trim()) return null;
  if (mode !== 'decimal') return text;
  // Text that is no number goes as it is, so that the server says what is wrong with it.
  const amount = toNumber.safe(text);
  return amount.ok ? amount.value : text;
}

/** Only the fields whose text differs from the member's. */
export function changesOf(member: Member, typed: Typed): Changes {
  return Object.fromEntries(
    FIELDS.flatMap((field) => {
      const text = typed[field.key];
      if (text === undefined || text === textOf(member, field.key)) return [];
      return [[field.key, valueOf(field, text)]];
    }),
  );
}

// `reverse` writes values as they are, so this holds each field's key at the API's path for it:
// { full_name: 'fullName', location: { country_code: 'countryCode', … }, … }
const KEYS_BY_PATH: unknown = toPatchBody(Object.fromEntries(FIELDS.map(({ key }) => [key, key])));

/** The field that the API means by an issue's path, if the form has it. */
export function fieldAt(path: readonly string[]): FieldKey | undefined {
  const found = path.reduce((parent, key) => Object(parent)[key], KEYS_BY_PATH);
  return FIELDS.find(({ key }) => key === found)?.key;
}
