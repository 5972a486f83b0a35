// Which true feature the pointer means: the visible one that is nearest on the screen.
//
// A point goes before a line, and a line before a face. The outline of a round face or of a cut stands for that face,
// and a circle's crossing of the cut for that circle. So a diameter is never read as a chord.

import { anchorOf, feature } from "./features.js";
import { around, Sight } from "./sight.js";
import { vector } from "./space.js";

/** @import { Camera } from "./camera.js" */
/** @import { Arc, Feature } from "./features.js" */
/** @import { Item, Model } from "./model.js" */
/** @import { Section } from "./section.js" */
/** @import { Facet, Hit } from "./sight.js" */

export const REACH = { mouse: 10, finger: 20 }; // pixels
// These are shares of the reach.
const LEADS = { point: 0.5, edge: 0.1, outline: 0 }; // by which each sort counts as nearer than it is
const NEAR_MISS = 0.4; // a part this near to the pointer is meant, and not what is far behind it
const BLEND_LAG = 0.4; // by which a chamfer's start counts as further: its end is on the face, where lengths begin
const FAR_BEHIND = 2;

const PROBES = Array.from({ length: 8 }, (_, k) => (k * Math.PI) / 4);
const EDGE_ON = 0.2; // the cosine between a circle's axis and the eye, below which it looks like a line
const SMALLEST_FIRST = 5e-4; // per mm of radius: the centre of a bore is the bore's, and not its hub's
const FRONT_FIRST = 1e-4; // per pixel of depth: it settles which of two in line is taken

/** @typedef {{item: Item, feature: Feature, point: THREE.Vector3}} Taken `point` is in the part's own frame. */

/**
 * @typedef {object} Candidate
 * @property {Item} item
 * @property {THREE.Vector3} at on the screen
 * @property {number} score the least is the best
 * @property {() => Feature | null} find it is null if the feature proves to be hidden
 */

/**
 * The point between two that is nearest to a spot on the screen.
 * @param {THREE.Vector3} a
 * @param {THREE.Vector3} b
 * @param {Spot} spot
 */
function nearestBetween(a, b, { x, y }) {
  const square = (b.x - a.x) ** 2 + (b.y - a.y) ** 2;
  if (square < 1e-9) return a.z > b.z ? a : b;
  const share = ((x - a.x) * (b.x - a.x) + (y - a.y) * (b.y - a.y)) / square;
  return a.clone().lerp(b, THREE.MathUtils.clamp(share, 0, 1));
}

class Search {
  /** @type {Candidate[]} */
  #candidates = [];

  /**
   * @param {{camera: Camera, section: Section, model: Model}} scene
   * @param {Spot} spot
   * @param {number} reach
   */
  constructor(scene, spot, reach) {
    this.scene = scene;
    this.spot = spot;
    this.reach = reach;
    this.sight = new Sight(scene, scene.model.solid, around(spot, reach + 1));
  }

  /**
   * @param {Item} item
   * @param {THREE.Vector3} at
   * @param {Candidate["find"]} find
   */
  #offerPoint(item, at, find, lead = LEADS.point) {
    const pixels = Math.hypot(at.x - this.spot.x, at.y - this.spot.y);
    const score = pixels - lead * this.reach - FRONT_FIRST * at.z;
    if (pixels <= this.reach) this.#candidates.push({ item, at, find, score });
  }

  /**
   * @param {Item} item
   * @param {THREE.Vector3[]} ends
   * @param {Candidate["find"]} find
   * @param {number} lead
   */
  #offerLine(item, ends, find, lead) {
    const [a, b] = this.sight.kept(ends[0], ends[1]);
    if (a) this.#offerPoint(item, nearestBetween(a, b, this.spot), find, lead);
  }

  /**
   * A centre is offered where its circle can be seen to go around it.
   * @param {Item} item
   * @param {Feature} circle
   * @param {Arc} arc
   * @param {THREE.Matrix4} toScreen
   * @param {number} lead
   */
  #offerCentre(item, circle, arc, toScreen, lead) {
    const isRimSeen = () =>
      PROBES.filter((angle) => angle <= arc.angle).some((angle) => {
        const at = arc.at(angle).applyMatrix4(toScreen);
        return new Sight(this.scene, this.scene.model.solid, around(at, 1)).sees(at);
      });
    const centre = arc.centre.clone().applyMatrix4(toScreen);
    this.#offerPoint(item, centre, () => (isRimSeen() ? circle : null), lead - SMALLEST_FIRST * arc.radius);
  }

  /** @param {Item} item */
  #offerFeatures(item) {
    const { corners, edges, rounds } = item.body.features;
    const toScreen = this.sight.from(item);
    const seen = (/** @type {THREE.Vector3} */ point) => point.clone().applyMatrix4(toScreen);
    const eye = this.sight.eye.clone().transformDirection(item.mesh.matrix.clone().invert());
    for (const corner of corners) this.#offerPoint(item, seen(corner.origin), () => corner);
    for (const edge of edges) {
      const { arc } = edge;
      const path = edge.path.map(seen);
      const lag = edge.startsBlend ? BLEND_LAG : 0;
      for (let k = 1; k < path.length; k++) {
        this.#offerLine(item, [path[k - 1], path[k]], () => edge, LEADS.edge - lag);
        const at = this.sight.crossing(path[k - 1], path[k]);
        const cutCorner = () => at && feature("corner", this.#inPart(item, at), { isOfCut: true });
        if (at) this.#offerPoint(item, at, edge.kind === "edge" ? cutCorner : () => edge, LEADS.point - lag);
      }
      if (arc && Math.abs(arc.axis.dot(eye)) < EDGE_ON) {
        for (const flank of arc.flanks(eye)) this.#offerPoint(item, seen(flank), () => edge, LEADS.point - lag);
      } else if (arc && arc.angle >= Math.PI) this.#offerCentre(item, edge, arc, toScreen, LEADS.point - lag);
    }
    for (const round of rounds) {
      for (const flank of round.arc?.flanks(eye) ?? []) {
        const end = flank.clone().add(round.path[1]).sub(round.path[0]);
        this.#offerLine(item, [seen(flank), seen(end)], () => round, LEADS.outline);
      }
    }
  }

  #offerOutlinesOfCut() {
    for (const facet of this.sight.facets) {
      const { corners, item, first } = facet;
      const ends = corners.flatMap((corner, k) => this.sight.crossing(corner, corners[(k + 1) % 3]) ?? []);
      if (first !== null && ends.length === 2) this.#offerLine(item, ends, () => this.#faceOf(facet), LEADS.outline);
    }
  }

  /**
   * @param {Item} item
   * @param {THREE.Vector3} at on the screen
   */
  #inPart(item, at) {
    return at.clone().applyMatrix4(this.sight.from(item).invert());
  }

  /** @param {Facet} facet */
  #faceOf({ item, corners, first }) {
    if (first !== null) return item.body.features.faceOf(first);
    const direction = vector(this.scene.section.cut?.normal).transformDirection(item.mesh.matrix.clone().invert());
    return feature("flat", this.#inPart(item, corners[0]), { direction, isOfCut: true });
  }

  /**
   * @param {{item: Item, at: THREE.Vector3}} thing
   * @param {Hit} hit
   */
  #isFarBehind({ item, at }, hit) {
    return item !== hit.facet.item && at.z < hit.point.z - FAR_BEHIND * this.reach;
  }

  /** The surface under the pointer, unless it has only just missed a part that stands well in front of that. */
  get surface() {
    const { x, y } = this.spot;
    const miss = NEAR_MISS * this.reach;
    let front = this.sight.hit(this.spot);
    for (const angle of PROBES) {
      const beside = this.sight.hit({ x: x + miss * Math.cos(angle), y: y + miss * Math.sin(angle) });
      if (beside && (!front || this.#isFarBehind({ item: front.facet.item, at: front.point }, beside))) front = beside;
    }
    return front;
  }

  /**
   * @param {Item} item
   * @param {Feature} feature
   * @param {THREE.Vector3} at
   * @returns {Taken}
   */
  #take(item, feature, at) {
    return { item, feature, point: anchorOf(feature, this.#inPart(item, at)) };
  }

  get best() {
    const { surface } = this;
    for (const item of this.sight.items) this.#offerFeatures(item);
    this.#offerOutlinesOfCut();
    for (const candidate of this.#candidates.sort((a, b) => a.score - b.score)) {
      if (surface && this.#isFarBehind(candidate, surface)) continue;
      const found = this.sight.sees(candidate.at) && candidate.find();
      if (found) return this.#take(candidate.item, found, candidate.at);
    }
    return surface && this.#take(surface.facet.item, this.#faceOf(surface.facet), surface.point);
  }
}

/**
 * The feature that a pointer means.
 * @param {{camera: Camera, section: Section, model: Model}} scene
 * @param {Spot} spot
 * @param {number} reach
 */
export function featureAt(scene, spot, reach) {
  return new Search(scene, spot, reach).best;
}

/**
 * The part that a pointer means.
 * @param {{camera: Camera, section: Section, model: Model}} scene
 * @param {Spot} spot
 * @param {number} reach
 */
export function itemAt(scene, spot, reach) {
  const search = new Search(scene, spot, reach);
  return (search.sight.hit(spot) ?? search.surface)?.facet.item;
}
