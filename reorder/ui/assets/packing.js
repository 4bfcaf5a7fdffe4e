// Reads what reorder/packing.py writes.

const TYPES = {
  float64: Float64Array,
  float32: Float32Array,
  int32: Int32Array,
  uint8: Uint8Array,
};

export function unpack(given) {
  // Typed arrays must be aligned, and Streamlit hands over a slice of a larger message.
  const bytes = given.byteOffset % 8 === 0 ? given : given.slice();
  const start = 4 + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  const header = new TextDecoder().decode(bytes.subarray(4, start));
  return JSON.parse(header, (_, item) => {
    if (typeof item?.$array !== "string" || !Number.isInteger(item.offset)) return item;
    const length = item.shape.reduce((a, b) => a * b, 1);
    return new TYPES[item.$array](bytes.buffer, bytes.byteOffset + start + item.offset, length);
  });
}
