/** The loop that a user writes around a library's non-throwing parse. */
export const batchOf = (attempt, errorOf, valueOf) => (items) => {
  const data = [];
  const errors = [];
  for (let index = 0; index < items.length; index++) {
    const result = attempt(items[index]);
    const error = errorOf(result);
    if (error) errors.push({ index, item: items[index], error });
    else data.push(valueOf(result));
  }
  return { data, errors };
};
