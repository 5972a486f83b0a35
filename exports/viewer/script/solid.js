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

export class Solid {
  #data;

  /** @param {MeshData} data */
  constructor(data) {
    this.#data = data;
    this.vertices = new Float32Array(unpacked(data.vertices));
    this.faces = new Uint32Array(unpacked(data.faces));
    this.box = new THREE.Box3().setFromArray(this.vertices);
    const normals = Array.from({ length: this.faces.length / 3 }, (_, k) => normalOf(triangleOf(this, 3 * k)));
    this.surface = this.#surface(normals);
    this.creases = this.#geometry(this.#creases(normals));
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

  /** @param {THREE.Vector3[]} normals of the triangles */
  #surface(normals) {
    /** @type {THREE.Vector3[][]} */
    const around = Array.from({ length: this.vertices.length / 3 }, () => []);
    for (const [k, vertex] of this.faces.entries()) around[vertex].push(normals[Math.floor(k / 3)]);
    const smoothed = new Float32Array(3 * this.faces.length);
    const sum = vector();
    for (const [k, vertex] of this.faces.entries()) {
      const own = normals[Math.floor(k / 3)];
      sum.setScalar(0);
      for (const other of around[vertex]) if (other.dot(own) > GENTLE) sum.add(other);
      sum.normalize().toArray(smoothed, 3 * k);
    }
    return this.#geometry(this.faces).setAttribute("normal", new THREE.BufferAttribute(smoothed, 3));
  }

  /**
   * Pairs of vertices.
   * @param {THREE.Vector3[]} normals of the triangles
   */
  #creases(normals) {
    /** @type {Map<number, THREE.Vector3>} The normal on the side of each edge that was met first. */
    const met = new Map();
    const ends = [];
    for (const [k, from] of this.faces.entries()) {
      const to = this.faces[k % 3 === 2 ? k - 2 : k + 1];
      const edge = Math.min(from, to) * this.vertices.length + Math.max(from, to);
      const own = normals[Math.floor(k / 3)];
      const other = met.get(edge);
      if (!other) met.set(edge, own);
      else if (other.dot(own) <= GENTLE) ends.push(from, to);
    }
    return ends;
  }
}
