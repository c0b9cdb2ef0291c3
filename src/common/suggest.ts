/** How many characters must be added, dropped or changed to make `a` into `b`. */
function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(
        Math.min((row[j] as number) + (a[i] === b[j] ? 0 : 1), (row[j + 1] as number) + 1, (next[j] as number) + 1),
      );
    }
    row = next;
  }
  return row[b.length] as number;
}

/** Past so many comparisons, only names that start alike are compared. */
const MAX_COMPARISONS = 5000;

/** The one of `names` that is most like `name`, if any is like it at all. */
export function nearestName(name: string, names: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bound = Math.max(3, name.length / 2);
  let comparisons = 0;
  const start = name.slice(0, 4).toLowerCase();
  for (const known of name.length > 100 ? [] : names) {
    if (Math.abs(known.length - name.length) >= bound) continue;
    if (++comparisons > MAX_COMPARISONS && known.slice(0, 4).toLowerCase() !== start) continue;
    const distance = editDistance(name.toLowerCase(), known.toLowerCase());
    if (distance < bound) [best, bound] = [known, distance];
  }
  return best;
}
