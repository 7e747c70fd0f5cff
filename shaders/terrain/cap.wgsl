// Closes a terrain where the section cuts it: a square in that plane, less all that is not under the ground.

var<uniform> cap: Cap;

struct Corner {
  @builtin(position) clip: vec4f,
  @location(0) fromEye: vec3f,
  // The position, and the depth.
  @location(1) place: vec4f,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Corner {
  let corner = 2 * vec2f(cellCorner(index)) - 1;
  let position = cap.center + corner.x * cap.first + corner.y * cap.second;
  let clip = projection.matrix * vec4f(position, 1);
  return Corner(clip, position - projection.eye, vec4f(position, clip.z));
}

struct CapTexel {
  @location(0) words: vec4u,
  @builtin(frag_depth) depth: f32,
}

@fragment
fn fragment(corner: Corner) -> CapTexel {
  let wanted = (corner.place.xz - ground.corner.xz) / ground.cell;
  let place = clamp(wanted, vec2f(0), ground.size - 1);
  let low = vec2u(place);
  let high = min(low + 1, vec2u(ground.size - 1));
  let share = fract(place);
  let top = mix(
    mix(heightAt(low), heightAt(vec2u(high.x, low.y)), share.x),
    mix(heightAt(vec2u(low.x, high.y)), heightAt(high), share.x),
    share.y,
  );
  // Tiles stray from the samples by a pixel or two, so the cap reaches that much further, behind them.
  let slack = 2 * min(length(dpdx(corner.fromEye)), length(dpdy(corner.fromEye))) * abs(projection.section.y);
  if any(wanted != place) || corner.place.y > top + slack || corner.place.y < ground.corner.y {
    discard;
  }
  let words = layerTexel(corner.fromEye, projection.section.xyz, vec3f(0), 0, vec3f(corner.place.w, f32(MATT_MESH), 0));
  return CapTexel(words, select(corner.clip.z, 0.999999, corner.place.y > top));
}
