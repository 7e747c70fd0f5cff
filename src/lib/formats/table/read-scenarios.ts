/** Moving AI's scenario files: one path query to a line, with its shortest length. */
import { quote } from '$lib/core/words';
import type { Table } from '$lib/table/table';
import { decodeText, forEachLine, parseCoordinate } from '../text';

const NUMBERS = ['width', 'height', 'startX', 'startY', 'goalX', 'goalY', 'optimal'];
const ORDER = ['startX', 'startY', 'goalX', 'goalY', 'optimal', 'bucket', 'map'];

export const isScenarios = (path: string, bytes: Uint8Array): boolean =>
  /\.scen(\.gz)?$/i.test(path) ||
  /^version 1(\.0)?\s*\n\d+\s+\S+\.map\s/.test(decodeText(bytes.subarray(0, 512)).text);

export function readScenarios(bytes: Uint8Array): Table {
  const rows: Record<string, string>[] = [];
  forEachLine(decodeText(bytes).text, (line, number) => {
    if (/^\s*(version\b.*|#.*)?$/i.test(line)) return;
    // A map's name may hold spaces, so the numbers are counted from the end.
    const [bucket, ...words] = line.trim().split(/\s+/);
    const values = words.slice(-NUMBERS.length).map(parseCoordinate);
    if (words.length <= NUMBERS.length || !values.every(Number.isFinite)) {
      throw new Error(
        `Line ${number} is ${quote(line)}. A scenario has a bucket, a map, its width and height, ` +
          "the start's and the goal's X and Y, and a length.",
      );
    }
    const numbers = NUMBERS.map((name, index) => [name, String(values[index])] as const);
    const map = words.slice(0, -NUMBERS.length).join(' ');
    rows.push({ bucket, map, ...Object.fromEntries(numbers) });
  });
  const columns = ORDER.map((name) => ({ name, cells: rows.map((row) => row[name]) }));
  return { columns, rowCount: rows.length };
}
