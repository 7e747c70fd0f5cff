// A terrain's samples, packed as src/lib/features/terrain/terrain.ts says.

var<uniform> ground: Ground;
var samples: texture_2d<u32>;

fn sampleAt(place: vec2u) -> u32 {
  let word = place.y * u32(ground.size.x) + place.x;
  return wordOf(textureLoad(samples, dataPlace(word >> 2), 0), word);
}

fn heightAt(place: vec2u) -> f32 {
  return ground.low + ground.step * f32(sampleAt(place) & 0xffff);
}
