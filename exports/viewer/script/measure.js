// The measuring tool: the features that were taken, what it says of them, and their marks.

import { measure } from "./distances.js";
import { button, element, fill, table } from "./dom.js";
import { distanceMark, featureMark } from "./marks.js";
import { nameOf } from "./tree.js";
import { figure, length, t } from "./words.js";

/** @import { Camera } from "./camera.js" */
/** @import { Measurement } from "./distances.js" */
/** @import { Feature } from "./features.js" */
/** @import { Taken } from "./snap.js" */

const LETTERS = ["A", "B"];
const ROUGH_DECIMALS = 1;
const ANGLE_DECIMALS = 2;

/**
 * The circle at the end of a chamfer is given the size of its round face. Its own would pass for that size.
 * @param {Feature} feature
 */
function described({ kind, path, arc, blendOf, isOfCut }) {
  const radius = (blendOf ?? arc)?.radius ?? 0;
  const sizes = { radius: figure(radius), diameter: length(2 * radius) };
  switch (kind) {
    case "corner":
      return t(isOfCut ? "Corner of the cut" : "Corner");
    case "edge":
      return t("Edge, {length} long", { length: length(path[0].distanceTo(path[1])) });
    case "circle":
      return t(arc && arc.angle > Math.PI ? "Circle Ø{diameter}" : "Arc R{radius}, Ø{diameter}", sizes);
    case "round":
      return t("Round face Ø{diameter}", sizes);
    case "flat":
      return t(isOfCut ? "Face of the cut" : "Flat face");
    case "curve":
      return t("Point on a curved edge");
    case "surface":
      return t("Point on a curved face");
  }
}

/**
 * Which of the two circles of a chamfer or a fillet was taken. They differ in their place along the axis.
 * @param {Feature} feature
 */
function blendNote({ arc, blendOf, startsBlend }) {
  if (arc && blendOf)
    return t("at the end of its chamfer or fillet (Ø{diameter})", { diameter: length(2 * arc.radius) });
  return startsBlend ? t("where its chamfer or fillet begins") : "";
}

/**
 * @param {Measurement["figures"][number]} figure
 * @param {boolean} isRough
 */
function written({ value, unit }, isRough) {
  if (unit === "°") return `${figure(value, ANGLE_DECIMALS)}°`;
  return isRough ? `≈\u00a0${length(value, ROUGH_DECIMALS)}` : length(value);
}

/** @param {Measurement} measurement */
function alongEachAxis({ ends: [from, to], isRough }) {
  const sizes = to.clone().sub(from).toArray().map(Math.abs);
  const texts = sizes.map((size, k) => `Δ${"XYZ"[k]}\u00a0${figure(size, isRough ? ROUGH_DECIMALS : undefined)}`);
  return element("p", { className: "steps" }, `${texts.join(" · ")}\u00a0mm`);
}

export class Ruler {
  isOn = false;
  /** @type {Taken[]} */
  taken = [];
  /** @type {{taken: Taken, at: Spot} | null} What a click would take. */
  aim = null;
  node = element("output", { id: "reading" });

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
  }

  get #measurement() {
    const [first, second] = this.taken;
    return second ? measure(first, second) : null;
  }

  /** @param {boolean} isOn */
  switchTo(isOn) {
    this.isOn = isOn;
    this.clear();
  }

  clear() {
    this.taken = [];
    this.aim = null;
    this.onChange();
  }

  /**
   * A third pick starts a new measurement. To pick one feature twice, as both sides of a shaft, is to pick it once.
   * @param {Taken} taken
   */
  take(taken) {
    const [first, second] = this.taken;
    const isAgain = first?.item === taken.item && first.feature === taken.feature && taken.feature.kind !== "curve";
    this.taken = first && !second && !isAgain ? [first, taken] : [taken];
    this.aim = null;
    this.onChange();
  }

  /** @param {(taken: Taken) => boolean} isGone */
  forget(isGone) {
    this.taken = this.taken.filter((taken) => !isGone(taken));
  }

  /** @param {boolean} isExploded */
  write(isExploded) {
    const found = this.#measurement;
    const note = (/** @type {string} */ text) => element("p", { className: "note" }, text);
    const picks = this.taken.map(({ item, feature }, k) => {
      const letter = element("i", {}, LETTERS[k]);
      const where = [nameOf(item), blendNote(feature)].filter(Boolean).join(", ");
      return element("p", { className: "pick" }, letter, element("b", {}, described(feature)), ` ${where}`);
    });
    const prompt = picks.length
      ? t("Pick another, for the distance between them.")
      : t("Pick a corner, an edge, a circle or a face.");
    this.node.hidden = !this.isOn;
    fill(
      this.node,
      picks.length > 0 && button(t("Clear"), () => this.clear()),
      ...picks,
      found ? table(found.figures.map((each) => [each.name, written(each, found.isRough)])) : note(prompt),
      found?.ends.length ? alongEachAxis(found) : null,
      found?.isRough && note(t("A point on a curve is good to about 0.1 mm.")),
      found && isExploded && note(t("As assembled, not as exploded.")),
    );
  }

  /** @param {Camera} camera */
  marks(camera) {
    const found = this.#measurement;
    const marks = this.taken.map((taken, k) => featureMark(taken, { text: LETTERS[k], className: "taken" }, camera));
    if (found?.ends.length) {
      const ends = this.taken.map(({ item }, k) =>
        found.ends[k].clone().applyMatrix4(item.home.clone().invert()).applyMatrix4(item.mesh.matrix),
      );
      marks.push(distanceMark(ends, written(found.figures[0], found.isRough), camera));
    }
    if (this.aim) {
      const { taken, at } = this.aim;
      const text = `${described(taken.feature)} · ${nameOf(taken.item)}`;
      marks.push(featureMark(taken, { text, className: "aim", at }, camera));
    }
    return marks;
  }
}
