/** Numbers as little-endian bytes, whatever the machine's own order. */

export function packLoads(loads: Float64Array): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(loads.byteLength));
  loads.forEach((load, at) => view.setFloat64(at * 8, load, true));
  return new Uint8Array(view.buffer);
}

export function unpackLoads(bytes: Uint8Array): Float64Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return new Float64Array(bytes.byteLength / 8).map((_, at) => view.getFloat64(at * 8, true));
}

export function packIntegers(integers: Int32Array): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(integers.byteLength));
  integers.forEach((integer, at) => view.setInt32(at * 4, integer, true));
  return new Uint8Array(view.buffer);
}

export function unpackIntegers(bytes: Uint8Array): Int32Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return new Int32Array(bytes.byteLength / 4).map((_, at) => view.getInt32(at * 4, true));
}
