import type { TriangleMesh } from "./triangle-mesh"

const HEADER_BYTES = 80
const FACET_BYTES = 50

/** A binary STL. */
export function stl({ positions: p, triangles }: TriangleMesh): Uint8Array {
  const count = triangles.length / 3
  const bytes = new Uint8Array(HEADER_BYTES + 4 + count * FACET_BYTES)
  bytes.set(new TextEncoder().encode("Keyloom, millimetres"))
  new DataView(bytes.buffer).setUint32(HEADER_BYTES, count, true)
  // A facet's normal, and then its three corners.
  const numbers = new Float32Array(12)
  const facetBytes = new Uint8Array(numbers.buffer)
  for (let facet = 0; facet < count; facet++) {
    const a = 3 * triangles[3 * facet]
    const b = 3 * triangles[3 * facet + 1]
    const c = 3 * triangles[3 * facet + 2]
    numbers[0] = (p[b + 1] - p[a + 1]) * (p[c + 2] - p[a + 2]) - (p[b + 2] - p[a + 2]) * (p[c + 1] - p[a + 1])
    numbers[1] = (p[b + 2] - p[a + 2]) * (p[c] - p[a]) - (p[b] - p[a]) * (p[c + 2] - p[a + 2])
    numbers[2] = (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a])
    const length = Math.sqrt(numbers[0] ** 2 + numbers[1] ** 2 + numbers[2] ** 2) || 1
    for (let axis = 0; axis < 3; axis++) {
      numbers[axis] /= length
      numbers[3 + axis] = p[a + axis]
      numbers[6 + axis] = p[b + axis]
      numbers[9 + axis] = p[c + axis]
    }
    bytes.set(facetBytes, HEADER_BYTES + 4 + facet * FACET_BYTES)
  }
  return bytes
}
