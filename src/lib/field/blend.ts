/** The combiners' blend as a function of plain numbers, for pruning and for colours. */
import { POINT } from './expression/expression';
import { scalarsOf } from './expression/scalars';
import { tapeOf } from './expression/tape';
import { blended, CHAMFER, MIX, ROUND } from './kinds/combine';
import { emitTape } from './wasm/emit';
import { SCALAR } from './wasm/lanes';
import { instantiate } from './wasm/machine';

/** It reads no record, and takes its three numbers in place of a point. */
type Compiled = (record: 0, a: number, b: number, width: number) => number;

const [round, chamfer, mix] = [ROUND, CHAMFER, MIX].map((style) => {
  const tape = tapeOf(scalarsOf(blended(POINT.x, POINT.y, POINT.z, style)));
  return instantiate(emitTape(tape, SCALAR)) as Compiled;
});

export function blendedMinimum(a: number, b: number, width: number, style: number): number {
  if (style === MIX) return mix(0, a, b, width);
  if (Math.abs(a - b) >= width) return a < b ? a : b;
  return style === ROUND ? round(0, a, b, width) : chamfer(0, a, b, width);
}
