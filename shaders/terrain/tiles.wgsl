// Rasterises a terrain's tiles, or the sides of its base.

const EARTH = vec3f(82, 72, 64);

var tiles: texture_2d<u32>;
var colors: texture_2d<u32>;

struct Corner {
  @builtin(position) clip: vec4f,
  @location(0) fromEye: vec3f,
  // Across and down the terrain from 0 to 1, and the depth.
  @location(1) place: vec3f,
}

fn tileTexel(index: u32) -> vec4u {
  return textureLoad(tiles, dataPlace(index), 0);
}

fn slantAt(place: vec2u) -> vec2f {
  return vec2f((vec2u(sampleAt(place)) >> vec2u(16, 24)) & vec2u(255)) - 128;
}

fn colorAt(place: vec2u) -> vec3f {
  let word = place.y * u32(ground.colorsSize.x) + place.x;
  return colorOfWord(wordOf(textureLoad(colors, dataPlace(word >> 2), 0), word));
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Corner {
  let isSides = ground.isSides > 0;
  let cell = index / 6;
  let corner = cellCorner(index - 6 * cell);
  let tile = readTile(TILE_TEXELS * (cell >> select(2 * TILE_BITS, TILE_BITS, isSides)));
  let own = (vec2u(cell, cell >> TILE_BITS) & vec2u(TILE_CELLS - 1)) + corner;
  // Beside a coarser tile, every other vertex collapses onto the one before, which leaves no crack.
  let onSide = vec2u(1, 4) * vec2u(own == vec2u(0)) + vec2u(2, 8) * vec2u(own == vec2u(TILE_CELLS));
  let snapped = own - (own & min(onSide.yx & vec2u(tile.edges), vec2u(1)));
  let steps = select(snapped, own.x * vec2u(tile.edges, 1 - tile.edges), isSides);
  let place = min(vec2u(tile.column, tile.row) + steps * tile.stride, vec2u(ground.size - 1));
  let flat = ground.corner.xz + vec2f(place) * ground.cell;
  let position = vec3f(flat.x, select(heightAt(place), ground.corner.y, isSides && corner.y == 1), flat.y);
  let clip = projection.matrix * vec4f(position, 1);
  return Corner(clip, position - projection.eye, vec3f(vec2f(place) / (ground.size - 1), clip.z));
}

@fragment
fn fragment(corner: Corner) -> @location(0) vec4u {
  let face = normalize(cross(normalize(dpdx(corner.fromEye)), normalize(dpdy(corner.fromEye))));
  // Normals and colours come from every sample, however coarse the tile.
  let place = saturate(corner.place.xy) * (ground.size - 1);
  let low = vec2u(place);
  let high = min(low + 1, vec2u(ground.size - 1));
  let share = fract(place);
  let slant = mix(
    mix(slantAt(low), slantAt(vec2u(high.x, low.y)), share.x),
    mix(slantAt(vec2u(low.x, high.y)), slantAt(high), share.x),
    share.y,
  ) / 127;
  let spot = saturate(corner.place.xy) * (ground.colorsSize - 1);
  let first = vec2u(spot);
  let last = min(first + 1, vec2u(ground.colorsSize - 1));
  let color = mix(
    mix(colorAt(first), colorAt(vec2u(last.x, first.y)), fract(spot.x)),
    mix(colorAt(vec2u(first.x, last.y)), colorAt(last), fract(spot.x)),
    fract(spot.y),
  );
  let normal = normalize(vec3f(slant.x, sqrt(saturate(1 - dot(slant, slant))), slant.y));
  let isSides = ground.isSides > 0;
  let facing = select(normal, faceForward(face, sightOf(corner.fromEye), face), isSides);
  if isCutAway(corner.fromEye) {
    discard;
  }
  return layerTexel(corner.fromEye, facing, select(color, EARTH, isSides), 0, vec3f(corner.place.z, f32(MATT_MESH), 0));
}
