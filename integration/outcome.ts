/** The model that a mapper gives, or its issues as `code at path`. */
export function outcomeOf(map, source) {
  const result = map.safe(source);
  if (result.ok) return result.value;
  return result.error.issues.map(({ code, path }) => `${code} at ${path.join('.')}`);
}

export const asIs = (value) => value;
