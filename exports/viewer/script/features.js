// A part's true corners, edges and faces, in its own frame. parts/features.py says what each row holds.

import { normalOf, triangleOf } from "./solid.js";
import { ontoLine, ontoPlane, unpacked, vector } from "./space.js";

export const FULL_TURN = 2 * Math.PI;
const SAG = 0.02; // mm from an arc to the chords that draw it
const WIDEST_CHORD = FULL_TURN / 48;
const ON_FACE = 0.002; // mm from a mesh's vertex to the face that it was made from
const EDGES_AT_A_CORNER = 3; // where two meet, one line only runs on into the next
const ACROSS_AXIS = 0.5; // the greatest cosine between a cylinder's axis and the normal of one of its facets
const TINY = 1e-9;

export class Arc {
  /** @param {Float64Array} row */
  constructor(row) {
    this.centre = vector(row);
    this.first = vector(row, 3).sub(this.centre);
    this.second = vector(row, 6).sub(this.centre);
    this.radius = row[9];
    this.angle = row[10];
    this.axis = this.first.clone().cross(this.second).normalize();
  }

  /** @param {number} angle */
  at(angle) {
    return this.centre
      .clone()
      .addScaledVector(this.first, Math.cos(angle))
      .addScaledVector(this.second, Math.sin(angle));
  }

  get points() {
    const chords = Math.ceil(this.angle / Math.min(WIDEST_CHORD, Math.sqrt((8 * SAG) / this.radius)));
    return Array.from({ length: chords + 1 }, (_, k) => this.at((this.angle * k) / chords));
  }

  /**
   * The points at which its outline turns back, as it is seen from a direction.
   * @param {THREE.Vector3} eye
   */
  flanks(eye) {
    const side = this.axis.clone().cross(eye);
    const angle = Math.atan2(side.dot(this.second), side.dot(this.first));
    const both = [angle, angle + Math.PI].map((each) => (each + FULL_TURN + TINY) % FULL_TURN);
    return side.length() < TINY
      ? []
      : both.filter((each) => each <= this.angle + 2 * TINY).map((each) => this.at(each));
  }
}

/**
 * @typedef {object} Feature
 * @property {"corner" | "edge" | "circle" | "curve" | "round" | "flat" | "surface"} kind
 * @property {THREE.Vector3} origin the point itself, a centre, or a point of a line or a plane
 * @property {THREE.Vector3} direction of an edge or an axis, or a plane's normal
 * @property {THREE.Vector3[]} path an edge's points, or the two ends of an axis
 * @property {Arc} [arc] of a circle or a round face
 * @property {Arc} [blendOf] of a circle at which a chamfer or a fillet ends: that of its round face, which is the size
 * @property {boolean} [startsBlend] of a circle at which a round face runs into its chamfer or its fillet
 * @property {boolean} [isOfCut] it was made by the section, and the part does not have it
 */

/**
 * @param {Feature["kind"]} kind
 * @param {THREE.Vector3} origin
 * @param {Partial<Feature>} more
 * @returns {Feature}
 */
export function feature(kind, origin, more = {}) {
  return { kind, origin, direction: vector(), path: [], ...more };
}

/**
 * The point that stands for a feature which was picked near another point.
 * @param {Feature} feature
 * @param {THREE.Vector3} near
 */
export function anchorOf({ kind, origin, direction }, near) {
  if (kind === "corner" || kind === "circle") return origin;
  if (kind === "edge" || kind === "round") return ontoLine(near, origin, direction);
  return kind === "flat" ? ontoPlane(near, origin, direction) : near;
}

/**
 * @param {string} base64
 * @param {number} width
 */
function rows(base64, width) {
  const all = new Float64Array(unpacked(base64));
  return Array.from({ length: all.length / width }, (_, k) => all.subarray(k * width, (k + 1) * width));
}

/** @param {ShapeData} data */
function edgesOf(data) {
  const lines = rows(data.lines, 6).map((row) => {
    const path = [vector(row), vector(row, 3)];
    return feature("edge", path[0], { path, direction: path[1].clone().sub(path[0]).normalize() });
  });
  const circles = rows(data.arcs, 11).map((row) => {
    const arc = new Arc(row);
    return feature("circle", arc.centre, { arc, path: arc.points, direction: arc.axis });
  });
  const blends = new Uint32Array(unpacked(data.blends));
  for (let k = 0; k < blends.length; k += 2) {
    const start = circles[blends[k]];
    start.startsBlend = true;
    circles[blends[k + 1]].blendOf = start.arc;
  }
  const points = rows(data.curves, 3).map((row) => vector(row));
  const paths = Array.from(new Uint32Array(unpacked(data.curveSizes)), (size) => points.splice(0, size / 3));
  return [...lines, ...circles, ...paths.map((path) => feature("curve", path[0], { path }))];
}

/** @param {Feature[]} edges */
function cornersOf(edges) {
  /** @type {Map<string, THREE.Vector3[]>} */
  const meetings = new Map();
  for (const end of edges.flatMap(({ path }) => [path[0], path[path.length - 1]])) {
    const place = String(end.toArray().map((figure) => Math.round(figure / ON_FACE + 1 / Math.PI)));
    meetings.set(place, [...(meetings.get(place) ?? []), end]);
  }
  return [...meetings.values()].filter((ends) => ends.length >= EDGES_AT_A_CORNER).map(([at]) => feature("corner", at));
}

/**
 * @param {Feature} face
 * @param {THREE.Vector3[]} triangle
 */
function holds({ origin, direction, path, arc }, triangle) {
  const heights = triangle.map((point) => point.clone().sub(origin).dot(direction));
  if (!arc) return heights.every((height) => Math.abs(height) < ON_FACE);
  const top = path[1].distanceTo(origin);
  const radii = triangle.map((point) => point.distanceTo(ontoLine(point, origin, direction)));
  return (
    heights.every((height) => height > -ON_FACE && height < top + ON_FACE) &&
    radii.every((radius) => Math.abs(radius - arc.radius) < ON_FACE) &&
    Math.abs(normalOf(triangle).dot(direction)) < ACROSS_AXIS
  );
}

export class Features {
  /**
   * @param {ShapeData} data
   * @param {Triangles} mesh
   */
  constructor(data, mesh) {
    this.mesh = mesh;
    this.edges = edgesOf(data);
    this.corners = cornersOf(this.edges);
    this.flats = rows(data.planes, 6).map((row) => feature("flat", vector(row), { direction: vector(row, 3) }));
    this.rounds = rows(data.cylinders, 14).map((row) => {
      const path = [vector(row), vector(row, 11)];
      return feature("round", path[0], {
        arc: new Arc(row),
        path,
        direction: path[1].clone().sub(path[0]).normalize(),
      });
    });
  }

  /**
   * The true face that a triangle of the mesh stands for.
   * @param {number} first where the triangle starts among the faces
   */
  faceOf(first) {
    const triangle = triangleOf(this.mesh, first);
    return [...this.flats, ...this.rounds].find((face) => holds(face, triangle)) ?? feature("surface", triangle[0]);
  }

  /** @param {Feature} face */
  trianglesOf(face) {
    const all = Array.from({ length: this.mesh.faces.length / 3 }, (_, k) => triangleOf(this.mesh, 3 * k));
    return all.filter((triangle) => holds(face, triangle));
  }
}
