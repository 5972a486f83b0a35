// Marks over the picture. They are SVG, so that the pointer can move without the model being drawn again.

import { svg } from "./dom.js";

/** @import { Camera } from "./camera.js" */
/** @import { Item } from "./model.js" */
/** @import { Taken } from "./snap.js" */

const DOT = 4; // pixels, as are all of these
const LABEL_GAP = 10;
const LABEL_MARGIN = 6;
const LETTER_WIDTH = 7.4;
const EASILY_MISSED = 28; // a part that is smaller on the screen gets a ring
const MOST_RINGS = 60;

/** @param {Spot[]} points */
function pathOf(points) {
  return points.map(({ x, y }, k) => `${k ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`).join("");
}

/** @type {WeakMap<object, THREE.Vector3[][]>} */
const patches = new WeakMap();

/**
 * The triangles that show a face.
 * @param {Taken} taken
 */
function patchOf({ item, feature }) {
  if (feature.isOfCut || !["flat", "round"].includes(feature.kind)) return [];
  const patch = patches.get(feature) ?? item.body.features.trianglesOf(feature);
  patches.set(feature, patch);
  return patch;
}

/**
 * Turned to run anticlockwise, so that the front and the back of a face do not cancel when they are filled.
 * @param {Spot[]} triangle
 */
function anticlockwise([a, b, c]) {
  return (b.x - a.x) * (c.y - a.y) > (c.x - a.x) * (b.y - a.y) ? [a, b, c] : [a, c, b];
}

/**
 * It is kept within the picture.
 * @param {string} text
 * @param {Spot} at
 * @param {Camera} camera
 */
function label(text, at, camera) {
  const half = (LETTER_WIDTH * text.length) / 2 + LABEL_MARGIN;
  const x = Math.max(half, Math.min(at.x, camera.area.width - half));
  return svg("text", { x, y: Math.max(2 * LABEL_GAP, at.y - LABEL_GAP) }, text);
}

/**
 * The whole feature, with a dot at the point that is measured from.
 * @param {Taken} taken
 * @param {{text: string, className: string, at?: Spot}} caption
 * @param {Camera} camera
 */
export function featureMark(taken, { text, className, at }, camera) {
  const { item, feature, point } = taken;
  const toScreen = camera.toScreen.multiply(item.mesh.matrix);
  const seen = (/** @type {THREE.Vector3} */ each) => each.clone().applyMatrix4(toScreen);
  const dot = seen(point);
  const patch = patchOf(taken).map((triangle) => pathOf(anticlockwise(triangle.map(seen))));
  return svg(
    "g",
    { class: className },
    svg("path", { class: "patch", d: patch.join("") }),
    svg("path", { class: feature.kind === "round" ? "axis" : "line", d: pathOf(feature.path.map(seen)) }),
    svg("circle", { class: "dot", cx: dot.x, cy: dot.y, r: DOT }),
    label(text, at ?? dot, camera),
  );
}

/**
 * @param {THREE.Vector3[]} ends where they now stand
 * @param {string} text
 * @param {Camera} camera
 */
export function distanceMark(ends, text, camera) {
  const [a, b] = ends.map((end) => end.clone().applyMatrix4(camera.toScreen));
  const underLine = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 + 3 * LABEL_GAP };
  const ticks = [a, b].map(({ x, y }) => svg("circle", { class: "dot", cx: x, cy: y, r: DOT / 2 }));
  const line = svg("path", { class: "line", d: pathOf([a, b]) });
  return svg("g", { class: "distance" }, line, ...ticks, label(text, underLine, camera));
}

/**
 * Rings around those of some parts that are too small to be found.
 * @param {Item[]} items
 * @param {Camera} camera
 */
export function rings(items, camera) {
  const { toScreen } = camera;
  return (items.length > MOST_RINGS ? [] : items).flatMap((item) => {
    const { min, max } = new THREE.Box3().setFromPoints(item.corners.map((corner) => corner.applyMatrix4(toScreen)));
    const size = Math.hypot(max.x - min.x, max.y - min.y);
    const ring = { class: "ring", cx: (min.x + max.x) / 2, cy: (min.y + max.y) / 2, r: size / 2 + LABEL_MARGIN };
    return size < EASILY_MISSED ? svg("circle", ring) : [];
  });
}
