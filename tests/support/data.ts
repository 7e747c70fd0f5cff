import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

export const DATA = resolve(process.env.FIELDWORK_DATA ?? '../shared/data');
export const hasData = existsSync(`${DATA}/expected.json`);

if (!hasData)
  console.warn(`No test data in ${DATA}, so what needs it is skipped. See FIELDWORK_DATA.`);

export const dataPath = (name) => resolve(DATA, name);
export const contractGraph = (name) => resolve(DATA, `../graphs/${name}.json`);

export const readFromDisk = async (path) =>
  existsSync(path) ? new Uint8Array(readFileSync(path)) : undefined;

/** The rows of a plain CSV file of numbers, as objects. */
export function readRows(path) {
  const [header, ...lines] = readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return lines.map((cells) =>
    Object.fromEntries(header.map((name, index) => [name, Number(cells[index])])),
  );
}
