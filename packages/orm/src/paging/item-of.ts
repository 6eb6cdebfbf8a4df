/** A row, from the source of an item's mapper or of its `pageOf`. */
export type ItemOf<Source> = Source extends { readonly items: readonly (infer Row)[] } & (
  { readonly nextCursor: unknown } | { readonly total: number }
)
  ? keyof Source extends 'items' | 'nextCursor' | 'total'
    ? Row
    : Source
  : Source;
