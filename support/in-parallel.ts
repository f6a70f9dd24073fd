/**
 * Works on a few items at a time, and gives the results in order. Once `work` gives nothing, no further item is begun,
 * and those stay unset.
 */
export async function inParallel<Item, Result>(
  items: readonly Item[],
  atOnce: number,
  work: (item: Item) => Promise<Result | undefined>,
): Promise<(Result | undefined)[]> {
  const results: (Result | undefined)[] = items.map(() => undefined);
  let next = 0;
  const drain = async (): Promise<void> => {
    while (next < items.length) {
      const index = next++;
      results[index] = await work(items[index]);
      if (results[index] === undefined) next = items.length;
    }
  };
  await Promise.all(Array.from({ length: atOnce }, drain));
  return results;
}
