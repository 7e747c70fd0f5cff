// Where texel number `index` of a data texture is. The width is DATA_WIDTH in src/lib/gpu/backend.ts.
fn dataPlace(index: u32) -> vec2u {
  return vec2u(index & 2047, index >> 11);
}
