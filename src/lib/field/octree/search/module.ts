/** The search of mesh/bvh/nearest.ts as WebAssembly, over wide nodes. */
import { FIRST, MAX_DEPTH, TRIANGLE_WORDS } from '$lib/mesh/bvh/bvh';
import { get, I32, integer, moduleOf, V128, type Code } from '../../wasm/encoding';
import { assign, floats, integers, lanes, repeat, scalar, when } from './instructions';
import { toChildren, toTriangles, type Keep } from './measures';
import { LANES, PARENT } from './wide-nodes';

/**
 * Finds the nearest triangle to each point from the address `start` to `end`, and writes its number
 * over the point's x. It begins at the slot of a leaf, and returns that of the last answer.
 */
export type TriangleSearch = (
  start: number,
  end: number,
  triangles: number,
  leaf: number,
) => number;

/** Memory begins with two stacks: of bounds, and of the slots that they are for. */
const SLOTS_AT = 4 * LANES * (MAX_DEPTH + 1);
export const STACK_BYTES = 2 * SLOTS_AT;

const [POINT, END, TRIANGLES, LEAF] = [0, 1, 2, 3];
const [TOP, CLIMBED, SLOT, NODE, ADDRESS, NEAREST] = [4, 5, 6, 7, 8, 9];
const [BEST, ONE, LANE_NUMBERS, LOW_BITS, X, Y, Z, FIRST_FREE] = [10, 11, 12, 13, 14, 15, 16, 17];

const number = integer.constant;
const point = [X, Y, Z].map(get);

/** Squared distances sort as integers do, and have their lane's number put in their last two bits. */
const keysOf = (squares: Code): Code =>
  lanes.or(lanes.andNot(squares, get(LOW_BITS)), get(LANE_NUMBERS));

/** Each step has the lane that each is compared with, and picks the larger or, from 4 on, the smaller. */
const SORTING_NETWORK = [
  { partners: [1, 0, 3, 2], picks: [0, 5, 2, 7] },
  { partners: [2, 3, 0, 1], picks: [0, 1, 6, 7] },
  { partners: [0, 2, 1, 3], picks: [0, 1, 6, 7] },
];

export function searchModule(): Uint8Array<ArrayBuffer> {
  let localCount = FIRST_FREE;

  /** The values that `write` keeps, and then the code that it returns. */
  function block(write: (keep: Keep) => Code): Code {
    const kept: Code[] = [];
    const rest = write((value) => {
      kept.push(assign(localCount, value));
      return get(localCount++);
    });
    return [kept, rest];
  }

  const slotsOf = (laneNumbers: Code): Code =>
    integers.plus(integers.spread(get(NODE)), integers.shiftLeft(laneNumbers, number(2)));

  /** Pushes the children that are wanted, the nearest last. */
  const push = (bounds: Code, isWanted: Code): Code =>
    block((keep) => {
      let keys = keep(
        lanes.or(keysOf(bounds), integers.differ(isWanted, integers.of(-1, -1, -1, -1))),
      );
      for (const { partners, picks } of SORTING_NETWORK) {
        const others = keep(lanes.shuffle(keys, keys, partners));
        keys = keep(
          lanes.shuffle(integers.most(keys, others), integers.least(keys, others), picks),
        );
      }
      const count = scalar.countBits(lanes.signBits(isWanted));
      return [
        lanes.store(get(TOP), 0, keys),
        lanes.store(get(TOP), SLOTS_AT, slotsOf(lanes.and(keys, get(LOW_BITS)))),
        assign(TOP, scalar.plus(get(TOP), scalar.times(count, number(4)))),
      ];
    });

  const openNode = (skipped?: Code): Code =>
    block((keep) => {
      const bounds = toChildren(point, get(NODE), keep);
      const isNear = floats.isLess(bounds, get(BEST));
      const isWanted = keep(
        skipped
          ? lanes.and(isNear, integers.differ(slotsOf(get(LANE_NUMBERS)), integers.spread(skipped)))
          : isNear,
      );
      return when(lanes.isAny(isWanted), push(bounds, isWanted));
    });

  /** A leaf with fewer than four triangles is tried with some of the next leaf's. */
  function openLeaf(): Code {
    const first = scalar.xor(get(NODE), number(-1));
    const takeNearest = (squares: Code): Code =>
      block((keep) => {
        let key = keep(keysOf(squares));
        for (const { partners } of SORTING_NETWORK.slice(0, 2))
          key = keep(integers.least(key, lanes.shuffle(key, key, partners)));
        return [
          assign(BEST, lanes.andNot(key, get(LOW_BITS))),
          assign(NEAREST, scalar.plus(first, scalar.and(integers.first(key), number(LANES - 1)))),
          assign(LEAF, get(SLOT)),
        ];
      });
    return [
      assign(ADDRESS, scalar.plus(get(TRIANGLES), scalar.times(first, number(4 * TRIANGLE_WORDS)))),
      block((keep) => {
        const squares = toTriangles(point, get(ADDRESS), get(ONE), keep);
        return when(lanes.isAny(floats.isLess(squares, get(BEST))), takeNearest(squares));
      }),
    ];
  }

  const enterSlot = (slot: Code): Code => [
    assign(SLOT, slot),
    assign(NODE, scalar.load(get(SLOT), 4 * LANES * FIRST)),
  ];
  const pop = [
    assign(TOP, scalar.minus(get(TOP), number(4))),
    when(scalar.isBelow(scalar.load(get(TOP), 0), integers.first(get(BEST))), [
      enterSlot(scalar.load(get(TOP), SLOTS_AT)),
      when(scalar.isBelow(get(NODE), number(0)), openLeaf(), openNode()),
    ]),
  ];
  const climb = [
    assign(NODE, scalar.and(get(CLIMBED), number(-4 * LANES))),
    openNode(get(CLIMBED)),
    assign(CLIMBED, scalar.load(get(NODE), 4 * LANES * PARENT)),
    when(get(TOP), repeat(pop, get(TOP))),
  ];
  // It goes up from the previous answer's leaf, which saves the descent from the root.
  const searchPoint = [
    [X, Y, Z].map((local, axis) => assign(local, lanes.loadToAll(get(POINT), 4 * axis))),
    assign(BEST, floats.all(Infinity)),
    enterSlot(get(LEAF)),
    assign(CLIMBED, get(LEAF)),
    openLeaf(),
    repeat(climb, get(CLIMBED)),
    scalar.store(get(POINT), 0, get(NEAREST)),
    assign(POINT, scalar.plus(get(POINT), number(12))),
  ];

  const signature = { takes: [I32, I32, I32, I32], gives: [I32] };
  return moduleOf({
    signature,
    indirect: signature,
    imports: [],
    locals: [
      [BEST - TOP, I32],
      [localCount - BEST, V128],
    ],
    body: [
      assign(ONE, floats.all(1)),
      assign(LANE_NUMBERS, integers.of(0, 1, 2, 3)),
      assign(LOW_BITS, integers.of(3, 3, 3, 3)),
      repeat(searchPoint, scalar.isBelow(get(POINT), get(END))),
      get(LEAF),
    ],
  });
}
