// What can be seen in one area of the picture. All is in pixels here, with z towards the eye.

import { vector } from "./space.js";

/** @import { Camera } from "./camera.js" */
/** @import { Item } from "./model.js" */
/** @import { Section } from "./section.js" */

// A true point may lie a little under the mesh's flat facets, or a ray to it may graze its own face.
const LEEWAY = 0.1; // mm to each side of a point, from which it is also looked at
const BURIED = 0.3; // mm, from which a facet in front of a point hides it
const GLANCES = [0, 1, 2, 3].map((k) => ({ x: Math.cos(1 + (k * Math.PI) / 2), y: Math.sin(1 + (k * Math.PI) / 2) }));
const ON_PLANE = 1e-6; // pixels

/**
 * @typedef {object} Facet
 * @property {Item} item
 * @property {THREE.Vector3[]} corners
 * @property {number | null} first where it starts among its part's faces. That of a cut has no such place.
 */
/** @typedef {{facet: Facet, point: THREE.Vector3}} Hit */

/**
 * The point of a triangle that lies under a spot.
 * @param {THREE.Vector3[]} corners
 * @param {Spot} spot
 */
function pointUnder([a, b, c], { x, y }) {
  const area = (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);
  const towardsB = ((x - a.x) * (c.y - a.y) - (c.x - a.x) * (y - a.y)) / area;
  const towardsC = ((b.x - a.x) * (y - a.y) - (x - a.x) * (b.y - a.y)) / area;
  const isInside = Math.abs(area) > ON_PLANE && towardsB >= 0 && towardsC >= 0 && towardsB + towardsC <= 1;
  return isInside ? vector([x, y, a.z + towardsB * (b.z - a.z) + towardsC * (c.z - a.z)]) : null;
}

/**
 * What lies of a polygon on the positive side of a plane.
 * @param {THREE.Vector3[]} corners
 * @param {THREE.Plane} plane
 */
function clipped(corners, plane) {
  return corners.flatMap((corner, k) => {
    const next = corners[(k + 1) % corners.length];
    const [here, there] = [corner, next].map((point) => plane.distanceToPoint(point));
    const crossing = here * there < 0 ? [corner.clone().lerp(next, here / (here - there))] : [];
    return here >= 0 ? [corner, ...crossing] : crossing;
  });
}

export class Sight {
  /** @type {Facet[] | undefined} */
  #facets;

  /**
   * @param {{camera: Camera, section: Section}} scene
   * @param {Item[]} items those that are there to be seen
   * @param {Area} area
   */
  constructor({ camera, section }, items, area) {
    this.area = area;
    this.section = section;
    this.eye = camera.eye;
    this.toScreen = camera.toScreen;
    this.mmPerPixel = camera.mmPerPixel;
    /** The section's plane. What is on its negative side is cut away. */
    this.plane = section.planes.at(0)?.clone().applyMatrix4(this.toScreen);
    this.items = items.filter((item) => this.#touches(item.corners.map((at) => at.applyMatrix4(this.toScreen))));
  }

  get facets() {
    this.#facets ??= [...this.#allFacets()];
    return this.#facets;
  }

  get isBlank() {
    const { x, y, width, height } = this.area;
    const sides = [
      new THREE.Plane(vector([1, 0, 0]), -x),
      new THREE.Plane(vector([-1, 0, 0]), x + width),
      new THREE.Plane(vector([0, 1, 0]), -y),
      new THREE.Plane(vector([0, -1, 0]), y + height),
    ];
    for (const { corners, first } of this.#allFacets()) {
      const planes = this.plane && first !== null ? [...sides, this.plane] : sides;
      if (planes.reduce(clipped, corners).length) return false;
    }
    return true;
  }

  /**
   * From a part's own frame to the screen.
   * @param {Item} item
   */
  from(item) {
    return this.toScreen.clone().multiply(item.mesh.matrix);
  }

  /** @param {THREE.Vector3[]} points */
  #touches(points) {
    const { x, y, width, height } = this.area;
    const isBeside = points.every((point) => point.x < x) || points.every((point) => point.x > x + width);
    return !(isBeside || points.every((point) => point.y < y) || points.every((point) => point.y > y + height));
  }

  /** @param {THREE.Vector3} point */
  #isCutAway(point) {
    return this.plane !== undefined && this.plane.distanceToPoint(point) < -ON_PLANE;
  }

  /**
   * @param {Item} item
   * @param {Triangles} mesh
   * @param {boolean} isCap
   * @returns {Generator<Facet>}
   */
  *#facetsOf(item, { vertices, faces }, isCap) {
    const matrix = isCap ? this.toScreen.clone().multiply(this.section.group.matrix) : this.from(item);
    const points = Array.from({ length: vertices.length / 3 }, (_, k) => vector(vertices, 3 * k).applyMatrix4(matrix));
    for (let first = 0; first < faces.length; first += 3) {
      const corners = [points[faces[first]], points[faces[first + 1]], points[faces[first + 2]]];
      if (!this.#touches(corners) || corners.every((corner) => this.#isCutAway(corner))) continue;
      yield { item, corners, first: isCap ? null : first };
    }
  }

  *#allFacets() {
    for (const { item, mesh } of this.section.caps) {
      if (this.items.includes(item)) yield* this.#facetsOf(item, mesh, true);
    }
    for (const item of this.items) yield* this.#facetsOf(item, item.body.solid, false);
  }

  /**
   * The surface that is seen at a spot.
   * @param {Spot} spot
   */
  hit(spot) {
    /** @type {Hit | null} */
    let front = null;
    for (const facet of this.facets) {
      const point = pointUnder(facet.corners, spot);
      if (point && !this.#isCutAway(point) && (!front || point.z > front.point.z)) front = { facet, point };
    }
    return front;
  }

  /**
   * Whether nothing hides a point.
   * @param {THREE.Vector3} point
   */
  sees(point) {
    const leeway = LEEWAY / this.mmPerPixel;
    const depth = point.z + BURIED / this.mmPerPixel;
    const isHiddenAt = (/** @type {Spot} */ spot) =>
      this.facets.some(({ corners }) => {
        const cover = pointUnder(corners, spot);
        return cover && cover.z > depth && !this.#isCutAway(cover);
      });
    const beside = GLANCES.map(({ x, y }) => ({ x: point.x + leeway * x, y: point.y + leeway * y }));
    return !this.#isCutAway(point) && ![point, ...beside].every(isHiddenAt);
  }

  /**
   * Where the section's plane crosses the line between two points.
   * @param {THREE.Vector3} a
   * @param {THREE.Vector3} b
   */
  crossing(a, b) {
    if (!this.plane || this.#isCutAway(a) === this.#isCutAway(b)) return null;
    const height = this.plane.distanceToPoint(a);
    return a.clone().lerp(b, height / (height - this.plane.distanceToPoint(b)));
  }

  /**
   * What the section leaves of the line between two points: two points, or none.
   * @param {THREE.Vector3} a
   * @param {THREE.Vector3} b
   */
  kept(a, b) {
    if (!this.#touches([a, b])) return [];
    const crossing = this.crossing(a, b);
    return [a, b].flatMap((end) => (this.#isCutAway(end) ? (crossing ?? []) : end));
  }
}

/**
 * @param {Spot} spot
 * @param {number} reach in pixels
 * @returns {Area}
 */
export function around({ x, y }, reach) {
  return { x: x - reach, y: y - reach, width: 2 * reach, height: 2 * reach };
}
