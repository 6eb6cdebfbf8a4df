const fold = (key: string): string => key.toLowerCase().replace(/[\s_-]/g, '');

/** One letter added, dropped or changed, or two neighbours swapped. */
function isTypo(a: string, b: string): boolean {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const restA = a.slice(same);
  const restB = b.slice(same);
  return (
    restA.slice(1) === restB.slice(1) ||
    restA.slice(1) === restB ||
    restA === restB.slice(1) ||
    `${restA[1]}${restA[0]}${restA.slice(2)}` === restB
  );
}

/** Finds the key that was probably meant. It is only suggested in messages, and never read. */
export function nearKey(wanted: string, keys: readonly string[]): string | undefined {
  const folded = fold(wanted);
  const others = keys.filter((key) => key !== wanted && key.length < wanted.length * 2 + 2);
  const folds = others.map(fold);
  return (
    others[folds.indexOf(folded)] ??
    others[folds.findIndex((key) => folded.length > 3 && isTypo(folded, key))]
  );
}
