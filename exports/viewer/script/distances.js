// What lies between two features, with the machine assembled and at rest.

import { ontoLine, ontoPlane } from "./space.js";
import { capital, t } from "./words.js";

/** @import { Taken } from "./snap.js" */

const PARALLEL = 1e-6; // the sine of an angle that counts as none
const NOTHING = 0.0005; // mm

/** What each kind of feature is measured as: a point has 0 dimensions, a line 1 and a plane 2. */
const MEASURED_AS = /** @type {const} */ ({
  corner: { noun: "corner", dimensions: 0 },
  circle: { noun: "centre", dimensions: 0 },
  curve: { noun: "point", dimensions: 0 },
  surface: { noun: "point", dimensions: 0 },
  edge: { noun: "edge", dimensions: 1 },
  round: { noun: "axis", dimensions: 1 },
  flat: { noun: "face", dimensions: 2 },
});

/**
 * @typedef {object} Measurement
 * @property {{name: string, value: number, unit: "mm" | "°"}[]} figures the main one first
 * @property {THREE.Vector3[]} ends of the main figure if it is a distance, in the order of the two features
 * @property {boolean} isRough a point came from the mesh
 */

/** @param {Taken} taken */
function placed({ item, feature, point }) {
  return {
    ...MEASURED_AS[feature.kind],
    point: point.clone().applyMatrix4(item.home),
    direction: feature.direction.clone().transformDirection(item.home),
    radius: (feature.blendOf ?? feature.arc)?.radius,
  };
}

/** @typedef {ReturnType<typeof placed>} Placed */

/**
 * @param {string} name
 * @param {number} value
 * @returns {Measurement["figures"]} none, if it is nothing
 */
function unlessNothing(name, value) {
  return value > NOTHING ? [{ name, value, unit: "mm" }] : [];
}

/**
 * In radians, up to a right angle. A point has none.
 * @param {Placed} a
 * @param {Placed} b of as many dimensions, or more
 */
function angleBetween(a, b) {
  const sine = a.direction.clone().cross(b.direction).length();
  const cosine = Math.abs(a.direction.dot(b.direction));
  if (a.dimensions === 0) return 0;
  return a.dimensions === b.dimensions ? Math.atan2(sine, cosine) : Math.atan2(cosine, sine);
}

/**
 * @param {Placed} a
 * @param {Placed} b
 */
function gapOfSkewLines(a, b) {
  const across = a.direction.clone().cross(b.direction).normalize();
  const areLines = a.dimensions === 1 && b.dimensions === 1;
  const gap = areLines ? Math.abs(b.point.clone().sub(a.point).dot(across)) : 0;
  return unlessNothing(t("Where their lines are nearest"), gap);
}

/**
 * Two circles on parallel axes, as of two pulleys, need not lie in one plane. Two on one axis make a step or a wall.
 * @param {Placed} a
 * @param {Placed} b
 */
function ofRoundThings(a, b) {
  if (!a.radius || !b.radius || a.direction.clone().cross(b.direction).length() > PARALLEL) return [];
  const foot = ontoLine(a.point, b.point, b.direction);
  const between = a.point.distanceTo(foot);
  if (between < NOTHING) return unlessNothing(t("Step in radius"), Math.abs(a.radius - b.radius));
  const along = b.dimensions === 0 ? unlessNothing(t("Along the axes"), foot.distanceTo(b.point)) : [];
  return along.length ? [...unlessNothing(t("Between the axes"), between), ...along] : [];
}

/**
 * A distance to a line or a plane is taken square to it.
 * @param {Taken} first
 * @param {Taken} second
 * @returns {Measurement}
 */
export function measure(first, second) {
  const both = [placed(first), placed(second)];
  const [a, b] = both.toSorted((one, other) => one.dimensions - other.dimensions);
  const isRough = both.some(({ noun }) => noun === "point");
  const angle = angleBetween(a, b);
  if (angle > PARALLEL) {
    const value = THREE.MathUtils.radToDeg(angle);
    return { figures: [{ name: t("Angle"), value, unit: "°" }, ...gapOfSkewLines(a, b)], ends: [], isRough };
  }
  const onto = b.dimensions === 1 ? ontoLine : ontoPlane;
  const foot = b.dimensions ? onto(a.point, b.point, b.direction) : b.point;
  const name = capital(t("{one} to {other}", { one: t(both[0].noun), other: t(both[1].noun) }));
  /** @type {Measurement["figures"][number]} */
  const direct = { name, value: a.point.distanceTo(foot), unit: "mm" };
  const round = ofRoundThings(a, b);
  const areStaggered = round.length > 1; // then the centre distance is the one between the axes, and not the slant
  const end = areStaggered ? ontoLine(a.point, b.point, b.direction) : foot;
  return {
    figures: areStaggered ? [...round, direct] : [direct, ...round],
    ends: both.map((each) => (each === a ? a.point : end)),
    isRough,
  };
}
