/** The keys under which a source holds data. */
export function dataKeysOf(source: object): string[] {
  return Object.keys(source);
}
