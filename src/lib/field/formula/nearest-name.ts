/** How many letters must be added, dropped, changed or swapped with a neighbour. */
function editDistance(a: string, b: string): number {
  const rows: number[][] = [];
  for (let i = 0; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      row[j] =
        i === 0
          ? j
          : Math.min(
              rows[i - 1][j],
              row[j - 1],
              rows[i - 1][j - 1] - Number(a[i - 1] === b[j - 1]),
            ) + 1;
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}

/** The name that was probably meant, if one is close. */
export function nearestName(written: string, names: readonly string[]): string | undefined {
  const distances = names.map((name) => editDistance(written.toLowerCase(), name.toLowerCase()));
  const least = Math.min(...distances);
  return least <= Math.min(written.length / 3, 2) ? names[distances.indexOf(least)] : undefined;
}
