// Where texel number `index` of a data texture is. The width is DATA_WIDTH in src/lib/gpu/backend.ts.
fn dataPlace(index: u32) -> vec2u {
  return vec2u(index & 2047, index >> 11);
}

// Word number `index` of a data texture, from the texel that holds it.
fn wordOf(texel: vec4u, index: u32) -> u32 {
  let pair = select(texel.xy, texel.zw, (index & 2) != 0);
  return select(pair.x, pair.y, (index & 1) != 0);
}
