type ValueFor<Value> = Value extends Date | readonly unknown[] | ((...parameters: never) => unknown)
  ? Value
  : Value extends ReadonlyMap<string, infer Entry>
    ? Value | { readonly [key: string]: ValueFor<Entry> | undefined }
    : Value extends object
      ? PatchFor<Value>
      : Value;

/** What `applyPatch` can write onto an entity. `null` clears a field that is optional or nullable. */
export type PatchFor<Entity> = {
  readonly [Key in keyof Entity]?:
    ValueFor<Entity[Key]> | (undefined extends Entity[Key] ? null : never);
};
