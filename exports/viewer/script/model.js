// The placed parts: how each one looks, and where explosion and rotation put it.

import { Features, FULL_TURN } from "./features.js";
import { Solid } from "./solid.js";
import { cornersOf, matrixOf, vector } from "./space.js";

// Colours are shaded as they are written, with no change of colour space, so the page looks like preview.png.
THREE.ColorManagement.enabled = false;

export const CHOSEN_BLUE = "#2f80e4";
export const MATE_ORANGE = "#e28430";
export const CLASH_RED = "#ff1408";
export const INK = "#1e2024";
export const THROUGH_LAYER = 1; // what is on it is drawn again, over all else
const GROUP_SPREAD = 1.5; // in a full explosion, a sub-assembly moves this many times its distance from the middle
const PART_SPREAD = 0.55; // and a part, from the middle of its sub-assembly

/** @typedef {"own" | "chosen" | "ghost" | "clashing" | "clashed"} Look */

/** One distinct part. */
class Body {
  /** @type {Features | undefined} */
  #features;

  /**
   * @param {PartData} data
   * @param {Solid} solid
   * @param {THREE.Material} material
   */
  constructor(data, solid, material) {
    this.data = data;
    this.material = material;
    this.solid = solid;
  }

  /** They are unpacked when they are first measured to. */
  get features() {
    this.#features ??= new Features(this.data.shape, this.solid);
    return this.#features;
  }
}

/** One instance of a part. */
export class Item {
  /** @type {Look} */
  look = "own";
  /** @type {Rotor | undefined} */
  rotor;
  /** @type {{moves: number[][], rpm: number} | undefined} */
  link;
  /** Its move in a full explosion. */
  away = vector();

  /**
   * @param {Data["instances"][number]} instance
   * @param {Body} body
   * @param {THREE.Material} through its look where it shows through other parts
   */
  constructor({ name, part, group, matrix }, body, through) {
    this.name = name;
    this.part = part;
    this.group = group;
    this.body = body;
    /** Where it stands when the machine is assembled and at rest. */
    this.home = matrixOf(matrix);
    this.edges = new THREE.LineSegments(body.solid.creases);
    this.mesh = new THREE.Mesh(body.solid.surface, body.material).add(this.edges);
    this.twin = new THREE.Mesh(body.solid.surface, through);
    this.twin.layers.set(THROUGH_LAYER);
    this.twin.matrix = this.mesh.matrix.copy(this.home);
    this.twin.matrixAutoUpdate = false;
    this.mesh.matrixAutoUpdate = false;
  }

  get isGhost() {
    return this.look === "ghost";
  }

  /** Those of its own box, as it now stands. */
  get corners() {
    return cornersOf(this.body.solid.box).map((corner) => corner.applyMatrix4(this.mesh.matrix));
  }
}

/** @param {Item[]} items */
export function middleOf(items) {
  return new THREE.Box3().setFromPoints(items.flatMap((item) => item.corners)).getCenter(vector());
}

/**
 * A link's move at a phase from 0 to 1, between the two nearest in its table.
 * @param {number[][]} moves
 * @param {number} phase
 */
function moveAt(moves, phase) {
  const place = phase * (moves.length - 1);
  const before = Math.floor(place);
  const rows = moves[before].map((value, k) => THREE.MathUtils.lerp(value, moves[before + 1][k], place - before));
  return matrixOf([...rows, 0, 0, 0, 1]);
}

/**
 * @param {Rotor} rotor
 * @param {number} turns
 */
function spinOf({ origin_mm, axis }, turns) {
  const spin = new THREE.Matrix4().makeRotationAxis(vector(axis).normalize(), FULL_TURN * turns);
  return spin.setPosition(vector(origin_mm).sub(vector(origin_mm).applyMatrix4(spin)));
}

/** @param {THREE.Plane[]} clippingPlanes */
function materials(clippingPlanes) {
  const behindEdges = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
  const surface = (/** @type {string} */ color, more = {}) =>
    new THREE.MeshPhongMaterial({ color, shininess: 20, clippingPlanes, ...behindEdges, ...more });
  const glass = (/** @type {number} */ opacity) => ({ transparent: true, opacity, depthWrite: false });
  const line = (/** @type {number} */ opacity) =>
    new THREE.LineBasicMaterial({ color: INK, clippingPlanes, ...glass(opacity) });
  return {
    surface,
    looks: {
      chosen: surface(CHOSEN_BLUE),
      ghost: new THREE.MeshBasicMaterial({ color: "#9aa0a8", clippingPlanes, ...glass(0.04) }),
      clashing: surface(CHOSEN_BLUE, glass(0.18)),
      clashed: surface(MATE_ORANGE, glass(0.18)),
    },
    through: surface(CHOSEN_BLUE, { transparent: true, opacity: 0.6 }),
    overlap: surface(CLASH_RED),
    edge: line(0.6),
    ghostEdge: line(0.1),
  };
}

export class Model {
  group = new THREE.Group();
  /** @type {Item[]} */
  items = [];
  /** @type {Map<string, Item>} */
  byName = new Map();
  /** @type {{clash: Clash, solid: Solid, mesh: THREE.Mesh}[]} */
  overlaps = [];
  /** In rpm. */
  topSpeed = 1;
  /** @type {Pick<Data, "parts" | "instances">} */
  #source = { parts: {}, instances: [] };
  /** @type {Solid[]} */
  #solids = [];
  /** @type {Map<string, THREE.Material>} By colour. */
  #paints = new Map();

  /**
   * @param {Data} data
   * @param {THREE.Plane[]} clippingPlanes
   */
  constructor(data, clippingPlanes) {
    this.materials = materials(clippingPlanes);
    this.load(data);
  }

  /**
   * Become the model of a design. A mesh that has not changed stays as it is, on the graphics card too.
   * @param {Data} data
   */
  load(data) {
    const { through } = this.materials;
    const earlier = this.#solids;
    const parts = Object.entries(data.parts);
    const bodies = Object.fromEntries(parts.map(([name, part]) => [name, this.#body(part)]));
    this.#solids = Object.values(bodies).map(({ solid }) => solid);
    for (const solid of earlier) if (!this.#solids.includes(solid)) solid.dispose();
    this.group.clear();
    this.items = data.instances.map((instance) => new Item(instance, bodies[instance.part], through));
    this.byName = new Map(this.items.map((item) => [item.name, item]));
    for (const { mesh, twin } of this.items) this.group.add(mesh, twin);
    this.#source = data;
    this.loadFindings(data);
    this.#planExplosion();
  }

  /**
   * Take the clashes and the motion of a design that has these parts.
   * @param {Data} data
   */
  loadFindings({ clashes, design }) {
    for (const { solid, mesh } of this.overlaps) {
      solid.dispose();
      mesh.removeFromParent();
    }
    this.overlaps = clashes.map((clash) => this.#overlap(clash));
    this.topSpeed = Math.max(1, ...design.rotors.map((rotor) => Math.abs(rotor.rpm)));
    this.#linkUp(design);
  }

  /**
   * Whether a design has just these parts, in just these places.
   * @param {Data} data
   */
  hasPartsOf(data) {
    const names = /** @type {const} */ (["instances", "parts"]);
    return names.every((name) => JSON.stringify(data[name]) === JSON.stringify(this.#source[name]));
  }

  get shown() {
    return this.items.filter((item) => item.mesh.visible);
  }

  /** Those that can be picked, and that hide what is behind them. */
  get solid() {
    return this.shown.filter((item) => !item.isGhost);
  }

  get canRun() {
    return this.items.some((item) => item.rotor);
  }

  /** @param {string[]} names of which this model may lack some */
  named(names) {
    return names.flatMap((name) => this.byName.get(name) ?? []);
  }

  /** @param {PartData} part */
  #body(part) {
    const solid = this.#solids.find((kept) => kept.isOf(part.shape)) ?? new Solid(part.shape);
    const paint = this.#paints.get(part.colour) ?? this.materials.surface(part.colour);
    this.#paints.set(part.colour, paint);
    return new Body(part, solid, paint);
  }

  /** @param {Clash} clash */
  #overlap(clash) {
    const solid = new Solid(clash.overlap);
    const mesh = new THREE.Mesh(solid.surface, this.materials.overlap);
    mesh.layers.set(THROUGH_LAYER);
    mesh.visible = false;
    this.group.add(mesh);
    return { clash, solid, mesh };
  }

  /**
   * Give each part its rotor. A link of a mechanism gets its moves, and the speed of the rotor that drives it.
   * @param {Data["design"]} design
   */
  #linkUp({ mechanisms, rotors }) {
    for (const item of this.items) Object.assign(item, { rotor: undefined, link: undefined });
    for (const rotor of rotors) for (const item of this.named(rotor.instances)) item.rotor ??= rotor;
    for (const mechanism of mechanisms) {
      const driver = rotors.find(({ name }) => name === mechanism.rotor);
      if (!driver) continue;
      for (const { instances, moves } of mechanism.links) {
        for (const item of this.named(instances)) item.link = { moves, rpm: Math.abs(driver.rpm) };
      }
    }
  }

  /** Each sub-assembly moves away from the middle, and each part less far from the middle of its own. */
  #planExplosion() {
    const whole = middleOf(this.items);
    for (const name of new Set(this.items.map((item) => item.group[0]))) {
      const members = this.items.filter((item) => item.group[0] === name);
      const middle = middleOf(members);
      const together = middle.clone().sub(whole).multiplyScalar(GROUP_SPREAD);
      const spread = name ? PART_SPREAD : GROUP_SPREAD;
      for (const item of members) item.away = middleOf([item]).sub(middle).multiplyScalar(spread).add(together);
    }
  }

  /**
   * @param {number} explosion from 0 to 1
   * @param {number} turns of the fastest rotor. The others keep their true ratios.
   */
  pose(explosion, turns) {
    for (const { mesh, home, away, rotor, link } of this.items) {
      mesh.matrix.copy(home);
      if (rotor) mesh.matrix.premultiply(spinOf(rotor, (turns * rotor.rpm) / this.topSpeed));
      if (link) mesh.matrix.premultiply(moveAt(link.moves, ((turns * link.rpm) / this.topSpeed) % 1));
      mesh.matrix.premultiply(new THREE.Matrix4().setPosition(away.clone().multiplyScalar(explosion)));
    }
    this.group.updateMatrixWorld(true);
  }

  /**
   * @param {(item: Item) => Look} lookOf
   * @param {Item[]} showingThrough the other parts
   * @param {Clash[]} clashes to show in red
   */
  paint(lookOf, showingThrough, clashes) {
    const { looks, edge, ghostEdge } = this.materials;
    for (const item of this.items) {
      item.look = lookOf(item);
      item.mesh.material = item.look === "own" ? item.body.material : looks[item.look];
      item.edges.material = item.isGhost ? ghostEdge : edge;
      item.twin.visible = showingThrough.includes(item);
    }
    for (const { clash, mesh } of this.overlaps) mesh.visible = clashes.includes(clash);
  }
}
