/** Draws terrains into the meshes' layer, as the quadtree's tiles. The shader makes their triangles. */
import { add, boxCenter, boxSize, dot, length, scale, tangentsOf } from '$lib/core/geometry';
import type { Draw, Program, Texture } from '$lib/gpu/backend';
import { asWords, DataTexture } from '$lib/gpu/data-texture';
import { declareConstants } from '$lib/gpu/wgsl/constants';
import { f32, u32, vec2f, vec3f } from '$lib/gpu/wgsl/layout';
import { declareRecord } from '$lib/gpu/wgsl/records';
import { defineStruct } from '$lib/gpu/wgsl/struct';
import type { Gpu } from '$lib/render/pass';
import { rasterProgram } from '$lib/render/passes/meshes';
import type { SceneFrame, ScenePass, SceneSetup } from '$lib/render/scene-pass';
import { capOffset, type Stage } from '$lib/render/stage';
import cap from '$shaders/terrain/cap.wgsl?raw';
import samples from '$shaders/terrain/samples.wgsl?raw';
import code from '$shaders/terrain/tiles.wgsl?raw';
import {
  chooseTiles,
  hasTile,
  levelWithin,
  SIDES,
  TILE_CELLS,
  tilesInView,
  type Tile,
} from '../quadtree';
import { terrainsIn, type Terrain } from '../terrain';

/** The shadow map could show no more. */
const SHADOW_CELLS = 256;

const GROUND = defineStruct('Ground', {
  /** The north-west corner of the base. */
  corner: vec3f,
  isSides: f32,
  cell: vec2f,
  low: f32,
  step: f32,
  size: vec2f,
  colorsSize: vec2f,
});

const TILE = defineStruct('Tile', {
  /** Of its first sample. */
  column: u32,
  row: u32,
  stride: u32,
  /** A mask of the edges with coarser neighbours. For a side of the base, its direction. */
  edges: u32,
});

const SHADER = [
  GROUND.wgsl,
  declareRecord(TILE, 'tileTexel'),
  declareConstants('u32', { TILE_CELLS, TILE_BITS: Math.log2(TILE_CELLS) }),
  samples,
  code,
].join('\n');

/** A square, by the ways from its center to two of its sides. */
const CAP = defineStruct('Cap', { center: vec3f, first: vec3f, second: vec3f });
const CAP_SHADER = [GROUND.wgsl, CAP.wgsl, samples, cap].join('\n');

function packCap({ box }: Terrain, { section, radius }: Stage): Float32Array {
  const { normal } = section!;
  const middle = boxCenter(box);
  const [first, second] = tangentsOf(normal).map((way) => scale(way, length(boxSize(box)) / 2));
  const center = add(middle, scale(normal, capOffset(section!, radius) - dot(middle, normal)));
  return CAP.pack({ center, first, second });
}

const packGround = (
  { box, cell, low, step, width, height, colors }: Terrain,
  isSides = 0,
): Float32Array =>
  GROUND.pack({
    corner: box.min,
    isSides,
    cell,
    low,
    step,
    size: [width, height],
    colorsSize: [colors.width, colors.height],
  });

const packTiles = (tiles: readonly Tile[]): Float32Array =>
  TILE.packAll(
    tiles.map(({ level, across, down, coarser }) => ({
      column: across * (TILE_CELLS << level),
      row: down * (TILE_CELLS << level),
      stride: 1 << level,
      edges: coarser,
    })),
  );

/** The tile's edges that are the terrain's too. */
function sidesOf(terrain: Terrain, { level, across, down }: Tile): Tile[] {
  return SIDES.flatMap(([east, south]) => {
    if (hasTile(terrain, { level, across: across + east, down: down + south })) return [];
    const start = { across: across + Math.max(east, 0), down: down + Math.max(south, 0) };
    return { level, ...start, coarser: Math.abs(south) };
  });
}

const shadowTiles = (terrain: Terrain): Tile[] =>
  chooseTiles(terrain, ({ level }) => level > levelWithin(terrain, SHADOW_CELLS));

export class TerrainPass implements ScenePass {
  readonly #gpu: Gpu;
  readonly #textures = new Map<string, DataTexture>();
  #terrains: readonly Terrain[] = [];
  #program: Program | undefined;
  #caps: Draw[] = [];

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
  }

  async load({ scene, stage, shadowDraws }: SceneSetup): Promise<void> {
    this.#program = await this.#gpu.programs.get(rasterProgram(SHADER));
    const terrains = terrainsIn(scene);
    if (terrains.length < this.#terrains.length) this.destroy();
    this.#terrains = terrains;
    this.#caps = stage.section ? await this.#capDraws(stage) : [];
    if (stage.shadowMatrix) shadowDraws.push(...this.#draws(shadowTiles), ...this.#caps);
  }

  run({ shot: { camera, tile, size }, isFirstSlice, rasterDraws }: SceneFrame): void {
    if (!isFirstSlice) return;
    rasterDraws.push(
      ...this.#draws((terrain) => tilesInView(terrain, camera, tile?.whole ?? size)),
      ...this.#caps,
    );
  }

  /** For each terrain, its tiles and then its sides. */
  #draws(choose: (terrain: Terrain) => readonly Tile[]): Draw[] {
    return this.#terrains.flatMap((terrain, index) => {
      const chosen = choose(terrain);
      const lists = [chosen, chosen.flatMap((tile) => sidesOf(terrain, tile))];
      return lists.map((tiles, isSides) => ({
        program: this.#program!,
        vertices: tiles.length * 6 * TILE_CELLS ** (isSides ? 1 : 2),
        bindings: {
          ground: packGround(terrain, isSides),
          tiles: this.#hold(`${isSides ? 'sides' : 'tiles'} ${index}`, packTiles(tiles)),
          samples: this.#hold(`samples ${index}`, terrain.words),
          colors: this.#hold(`colors ${index}`, terrain.colors.words),
        },
      }));
    });
  }

  async #capDraws(stage: Stage): Promise<Draw[]> {
    const program = await this.#gpu.programs.get(rasterProgram(CAP_SHADER));
    return this.#terrains.map((terrain, index) => ({
      program,
      vertices: 6,
      bindings: {
        ground: packGround(terrain),
        cap: packCap(terrain, stage),
        samples: this.#hold(`samples ${index}`, terrain.words),
      },
    }));
  }

  #hold(key: string, words: Uint32Array | Float32Array): Texture {
    if (!this.#textures.has(key)) this.#textures.set(key, new DataTexture(this.#gpu.backend));
    return this.#textures.get(key)!.holding([words], asWords);
  }

  destroy(): void {
    for (const texture of this.#textures.values()) texture.destroy();
    this.#textures.clear();
  }
}
