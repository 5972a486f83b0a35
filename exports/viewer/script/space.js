// Small helps with points, boxes and packed arrays.

/** @param {ArrayLike<number>} figures */
export function vector(figures = [0, 0, 0], start = 0) {
  return new THREE.Vector3(figures[start], figures[start + 1], figures[start + 2]);
}

/** @param {number[]} rows of a 4 x 4 matrix, one after another */
export function matrixOf(rows) {
  return new THREE.Matrix4().fromArray(rows).transpose();
}

/** @param {THREE.Box3} box */
export function cornersOf({ min, max }) {
  return [min.x, max.x].flatMap((x) => [min.y, max.y].flatMap((y) => [min.z, max.z].map((z) => vector([x, y, z]))));
}

/**
 * The foot of a point on a line.
 * @param {THREE.Vector3} point
 * @param {THREE.Vector3} origin
 * @param {THREE.Vector3} direction
 */
export function ontoLine(point, origin, direction) {
  return point.clone().sub(origin).projectOnVector(direction).add(origin);
}

/**
 * The foot of a point on a plane.
 * @param {THREE.Vector3} point
 * @param {THREE.Vector3} origin
 * @param {THREE.Vector3} normal
 */
export function ontoPlane(point, origin, normal) {
  return point.clone().sub(origin).projectOnPlane(normal).add(origin);
}

/** @param {string} base64 */
export function unpacked(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return bytes.buffer;
}
