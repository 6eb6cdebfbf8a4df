export function isBlank(value: unknown): boolean {
  if (typeof value !== 'string') return false;
  // Most text starts with a visible ASCII character, and needs no trimming to tell.
  const first = value.charCodeAt(0);
  return !(first > 32 && first < 127) && !value.trim();
}
