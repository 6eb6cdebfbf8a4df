export interface Named {
  /** The method and the path, for an error's message. */
  readonly label: string;
  readonly operationId: string | undefined;
  /** What declared the id. One route can be several operations, as with an optional parameter. */
  readonly owner: unknown;
}

/** Returns a unique id for each operation that has one. It throws if two routes declare the same. */
export function uniqueIds(operations: readonly Named[]): (string | undefined)[] {
  const firstUses = new Map<string, Named>();
  for (const operation of operations) {
    const { operationId, owner, label } = operation;
    if (operationId === undefined) continue;
    const first = firstUses.get(operationId) ?? operation;
    if (first.owner !== owner) {
      throw new TypeError(
        `openApiDocument: ${first.label} and ${label} both have the operationId "${operationId}"`,
      );
    }
    firstUses.set(operationId, first);
  }

  const used = new Set(firstUses.keys());
  return operations.map((operation) => {
    const { operationId } = operation;
    if (operationId === undefined || firstUses.get(operationId) === operation) return operationId;
    let count = 2;
    while (used.has(`${operationId}_${count}`)) count++;
    used.add(`${operationId}_${count}`);
    return `${operationId}_${count}`;
  });
}
