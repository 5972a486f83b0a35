// The section plane. Each cut is filled with a real polygon, so that it can be picked.

import { CHOSEN_BLUE, CLASH_RED, INK } from "./model.js";
import { vector } from "./space.js";

/** @import { Item, Model } from "./model.js" */
/** @import { Solid } from "./solid.js" */

const HATCH_PITCH = 9; // pixels
const CLASH_LIFT = 0.05; // mm, of a clash's fill above the cut
const OFF_FACES = 0.0004; // mm by which the plane is moved off any face that lies in it
const LEAST_KEPT = 0.03; // of the depth of what is shown

/**
 * The closed loops in which z = 0 cuts a watertight mesh. Outsides run anticlockwise, and holes clockwise.
 * @param {Triangles} mesh
 * @param {THREE.Matrix4} toPlane
 */
function cutLoops({ vertices, faces }, toPlane) {
  const count = vertices.length / 3;
  const points = Array.from({ length: count }, (_, k) => vector(vertices, 3 * k).applyMatrix4(toPlane));
  /** @type {Map<number, number>} From each cut edge to the next. An edge is `upper vertex * count + lower vertex`. */
  const next = new Map();
  for (let k = 0; k < faces.length; k += 3) {
    let falling = -1;
    let rising = -1;
    for (let side = 0; side < 3; side++) {
      const from = faces[k + side];
      const to = faces[k + ((side + 1) % 3)];
      if (points[from].z > 0 && points[to].z <= 0) falling = from * count + to;
      if (points[from].z <= 0 && points[to].z > 0) rising = to * count + from;
    }
    if (falling >= 0) next.set(falling, rising);
  }
  const loops = [];
  for (let edge of next.keys()) {
    const loop = [];
    for (let following = next.get(edge); following !== undefined; following = next.get(edge)) {
      const above = points[Math.floor(edge / count)];
      const below = points[edge % count];
      const { x, y } = above.clone().lerp(below, above.z / (above.z - below.z));
      loop.push(new THREE.Vector2(x, y));
      next.delete(edge);
      edge = following;
    }
    if (loop.length > 2) loops.push(loop);
  }
  return loops;
}

/**
 * @param {THREE.Vector2[]} loop
 * @param {THREE.Vector2} point
 */
function encloses(loop, { x, y }) {
  const crossings = loop.filter((a, k) => {
    const b = loop[(k + 1) % loop.length];
    return a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y);
  });
  return crossings.length % 2 === 1;
}

/** @param {THREE.Vector2[][]} loops */
function filledShapes(loops) {
  const area = THREE.ShapeUtils.area;
  const outsides = loops.filter((loop) => area(loop) > 0).sort((a, b) => area(a) - area(b));
  const shapes = outsides.map((loop) => new THREE.Shape(loop));
  for (const hole of loops.filter((loop) => area(loop) < 0)) {
    shapes[outsides.findIndex((loop) => encloses(loop, hole[0]))]?.holes.push(new THREE.Path(hole));
  }
  return shapes;
}

/**
 * @param {string} color
 * @param {number} lean of the hatching: 1 or -1, or 0 for none
 */
function hatched(color, lean) {
  const behindOutline = { polygonOffset: true, polygonOffsetUnits: 2 };
  const material = new THREE.MeshBasicMaterial({ color, side: THREE.DoubleSide, ...behindOutline });
  const pitch = (HATCH_PITCH * devicePixelRatio).toFixed(1);
  const stripe = `mod(gl_FragCoord.x + ${lean}.0 * gl_FragCoord.y, ${pitch}) < 1.5`;
  const hatch = lean ? `if (${stripe}) gl_FragColor.rgb *= 0.6;` : "";
  material.onBeforeCompile = (shader) => {
    shader.fragmentShader = shader.fragmentShader.replace(/}\s*$/, `${hatch}}`);
  };
  material.customProgramCacheKey = () => hatch;
  return material;
}

/**
 * The least and the greatest place along a normal at which a plane cuts some of these parts.
 * @param {Item[]} items
 * @param {THREE.Vector3} normal
 */
function reachOf(items, normal) {
  let low = Infinity;
  let high = -Infinity;
  for (const { body, mesh } of items) {
    const { x, y, z } = normal.clone().transformDirection(mesh.matrix.clone().invert());
    const shift = vector().setFromMatrixPosition(mesh.matrix).dot(normal);
    const { vertices } = body.solid;
    for (let k = 0; k < vertices.length; k += 3) {
      const place = shift + x * vertices[k] + y * vertices[k + 1] + z * vertices[k + 2];
      low = Math.min(low, place);
      high = Math.max(high, place);
    }
  }
  return { low, high };
}

export class Section {
  /** @type {Cut | null} */
  cut = null;
  /** Where the cut may be put, in mm along its normal. */
  range = { low: 0, high: 0 };
  /** @type {THREE.Plane[]} The materials clip by this list. It is empty, or holds one plane. */
  planes = [];
  /** @type {{item: Item, mesh: Triangles}[]} The filled cuts, in the frame of `group`. */
  caps = [];
  group = new THREE.Group();
  /** @type {Map<string, THREE.Material>} */
  #fills = new Map();
  #ink = new THREE.LineBasicMaterial({ color: INK });
  #redInk = new THREE.LineBasicMaterial({ color: CLASH_RED });

  constructor() {
    this.group.matrixAutoUpdate = false;
  }

  /**
   * A cut that misses all these parts would show all of them or nothing, so it goes to their middle.
   * @param {Item[]} items
   */
  keepWithin(items) {
    if (!this.cut || !items.length) return;
    const { normal, place } = this.cut;
    const { low, high } = reachOf(items, vector(normal));
    const margin = LEAST_KEPT * (high - low);
    this.range = { low: low + margin, high: high - margin };
    if (place <= low || place >= high) this.cut = { normal, place: (low + high) / 2 };
  }

  /**
   * @param {Model} model
   * @param {boolean} isAtHome only then do the clashes lie in their parts
   */
  update(model, isAtHome) {
    for (const child of this.group.children) /** @type {THREE.Mesh} */ (child).geometry.dispose();
    this.group.clear();
    this.planes.length = 0;
    this.caps = [];
    if (!this.cut) return;
    const normal = vector(this.cut.normal).normalize();
    const plane = new THREE.Plane(normal.clone().negate(), this.cut.place + OFF_FACES);
    const facing = new THREE.Quaternion().setFromUnitVectors(vector([0, 0, 1]), normal);
    this.planes.push(plane);
    this.group.matrix.compose(plane.coplanarPoint(vector()), facing, vector([1, 1, 1]));
    for (const item of model.solid) {
      const colour = item.look === "chosen" ? CHOSEN_BLUE : item.body.data.colour;
      const cap = this.#fill(item.body.solid, item.mesh.matrix, { colour, lean: this.caps.length % 2 ? 1 : -1 });
      if (cap) this.caps.push({ item, mesh: cap });
    }
    for (const { clash, solid, mesh } of isAtHome ? model.overlaps : []) {
      const isShown = model.named(clash.parts).every((item) => item.mesh.visible);
      if (isShown) this.#fill(solid, mesh.matrix, { colour: CLASH_RED, lean: 0 });
    }
    this.group.updateMatrixWorld(true);
  }

  /**
   * @param {Solid} solid
   * @param {THREE.Matrix4} place
   * @param {{colour: string, lean: number}} look neighbours lean opposite ways, and a clash is plain
   * @returns {Triangles | null}
   */
  #fill(solid, place, { colour, lean }) {
    const toPlane = this.group.matrix.clone().invert().multiply(place);
    const { min, max } = solid.box.clone().applyMatrix4(toPlane);
    const loops = min.z <= 0 && max.z > 0 ? cutLoops(solid, toPlane) : [];
    if (!loops.length) return null;
    const material = this.#fills.get(colour + lean) ?? hatched(colour, lean);
    this.#fills.set(colour + lean, material);
    const filled = new THREE.ShapeGeometry(filledShapes(loops));
    const ink = lean ? this.#ink : this.#redInk;
    const outlines = loops.map((loop) => new THREE.LineLoop(new THREE.BufferGeometry().setFromPoints(loop), ink));
    for (const object of [new THREE.Mesh(filled, material), ...outlines]) {
      object.position.z = lean ? 0 : CLASH_LIFT;
      this.group.add(object);
    }
    return { vertices: filled.attributes.position.array, faces: filled.index?.array ?? [] };
  }
}
