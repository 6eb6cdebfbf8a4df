/** The part of Angular's `FieldTree` that is used here. The main entry imports no signal forms. */
export type SignalField = () => {
  value(): unknown;
  disabled(): boolean;
  hidden(): boolean;
  readonly(): boolean;
  markAsTouched(): void;
};

/** A key whose value is `undefined` has no field. */
export function childField<Field extends SignalField>(
  parent: Field,
  key: string | number,
): Field | undefined {
  const child: unknown = Reflect.get(parent, key);
  return typeof child === 'function' ? (child as Field) : undefined;
}
