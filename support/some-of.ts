/** The first few items, and how many more there are. */
export function someOf(items: readonly string[], mostListed = 3): string {
  const more = items.length > mostListed ? ` and ${items.length - mostListed} more` : '';
  return items.slice(0, mostListed).join(', ') + more;
}
