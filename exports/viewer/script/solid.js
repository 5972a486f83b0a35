// A mesh, made ready to draw: smooth across gentle edges, and with a line along each crease.

import { unpacked, vector } from "./space.js";

const CREASE_DEGREES = 28;
const GENTLE = Math.cos((CREASE_DEGREES * Math.PI) / 180);

/**
 * @param {Triangles} mesh
 * @param {number} first where the triangle starts among the faces
 */
export function triangleOf({ vertices, faces }, first) {
  return [0, 1, 2].map((k) => vector(vertices, 3 * faces[first + k]));
}

/** @param {THREE.Vector3[]} triangle */
export function normalOf([a, b, c]) {
  return b.clone().sub(a).cross(c.clone().sub(a)).normalize();
}

/** @param {Triangles} mesh */
function normalsOf({ vertices, faces }) {
  const [a, b] = [vector(), vector()];
  return Array.from({ length: faces.length / 3 }, (_, k) => {
    a.fromArray(vertices, 3 * faces[3 * k]);
    b.fromArray(vertices, 3 * faces[3 * k + 1]).sub(a);
    const c = vector(vertices, 3 * faces[3 * k + 2]).sub(a);
    return c.crossVectors(b, c).normalize();
  });
}

/** @param {number} corner a place among the faces */
function triangleAt(corner) {
  return Math.floor(corner / 3);
}

/** @param {number} corner */
function nextAfter(corner) {
  return corner % 3 === 2 ? corner - 2 : corner + 1;
}

export class Solid {
  #data;

  /** @param {MeshData} data */
  constructor(data) {
    this.#data = data;
    this.vertices = new Float32Array(unpacked(data.vertices));
    this.faces = new Uint32Array(unpacked(data.faces));
    this.box = new THREE.Box3().setFromArray(this.vertices);
    const normals = normalsOf(this);
    const meetings = this.#meetings();
    this.surface = this.#surface(normals, meetings);
    this.creases = this.#geometry(this.#creases(normals, meetings));
  }

  /** @param {MeshData} data */
  isOf({ vertices, faces }) {
    return vertices === this.#data.vertices && faces === this.#data.faces;
  }

  /** Free its memory on the graphics card. */
  dispose() {
    this.surface.dispose();
    this.creases.dispose();
  }

  /** @param {ArrayLike<number>} corners */
  #geometry(corners) {
    const positions = new Float32Array(3 * corners.length);
    for (let k = 0; k < positions.length; k++) positions[k] = this.vertices[3 * corners[Math.floor(k / 3)] + (k % 3)];
    return new THREE.BufferGeometry().setAttribute("position", new THREE.BufferAttribute(positions, 3));
  }

  /** The corners that meet at each vertex. A corner is a place among the faces. */
  #meetings() {
    /** @type {number[][]} */
    const meetings = Array.from({ length: this.vertices.length / 3 }, () => []);
    for (let corner = 0; corner < this.faces.length; corner++) meetings[this.faces[corner]].push(corner);
    return meetings;
  }

  /**
   * @param {THREE.Vector3[]} normals of the triangles
   * @param {number[][]} meetings
   */
  #surface(normals, meetings) {
    const smoothed = new Float32Array(3 * this.faces.length);
    const sum = vector();
    for (let corner = 0; corner < this.faces.length; corner++) {
      const own = normals[triangleAt(corner)];
      sum.setScalar(0);
      for (const met of meetings[this.faces[corner]]) {
        const other = normals[triangleAt(met)];
        if (other.dot(own) > GENTLE) sum.add(other);
      }
      sum.normalize().toArray(smoothed, 3 * corner);
    }
    return this.#geometry(this.faces).setAttribute("normal", new THREE.BufferAttribute(smoothed, 3));
  }

  /**
   * Pairs of vertices. The two triangles at an edge run along it in opposite ways.
   * @param {THREE.Vector3[]} normals of the triangles
   * @param {number[][]} meetings
   */
  #creases(normals, meetings) {
    const { faces } = this;
    const ends = [];
    for (let corner = 0; corner < faces.length; corner++) {
      const from = faces[corner];
      const to = faces[nextAfter(corner)];
      if (from > to) continue;
      for (const met of meetings[to]) {
        const isAcross = faces[nextAfter(met)] === from;
        if (isAcross && normals[triangleAt(met)].dot(normals[triangleAt(corner)]) <= GENTLE) ends.push(from, to);
      }
    }
    return ends;
  }
}
