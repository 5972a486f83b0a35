// The title, and the controls over and under the picture. They hold no state: `refresh` sets them from the viewer's.

import { USUAL_EYE } from "./camera.js";
import { button, element, mark } from "./dom.js";
import { vector } from "./space.js";
import { language, length, said, t } from "./words.js";

/** @import { Viewer } from "./viewer.js" */

/** @type {Record<string, number[]>} Towards the eye that looks along each axis. */
const EYES = { X: [1, 0, 0], Y: [0, -1, 0], Z: [0, 0, 1] };
const ALONG = 0.999999; // the cosine between a normal and the axis that it lies along
const ASLANT = "aslant";

/** @param {Viewer} viewer */
export function titleBar(viewer) {
  const count = (/** @type {Status} */ status) => viewer.data.checks.filter((check) => check.status === status).length;
  const verdicts = {
    fail: t("{count} failed: do not make it", { count: count("fail") }),
    warn: t("Passes, {count} warned", { count: count("warn") }),
    pass: t("All checks pass"),
  };
  const worst = count("fail") ? "fail" : count("warn") ? "warn" : "pass";
  const other = language === "en" ? "id" : "en";
  const title = { en: "English", id: "Bahasa Indonesia" }[other];
  return element(
    "header",
    {},
    element("h1", {}, said(viewer.data.title)),
    button(verdicts[worst], () => viewer.openTab("checks"), { id: "verdict", className: worst }),
    button(other.toUpperCase(), () => viewer.speak(other), { id: "language", lang: other, title, ariaLabel: title }),
  );
}

/** @param {Viewer} viewer */
export function viewButtons(viewer) {
  const along = Object.entries(EYES).map(([axis, eye]) =>
    button(axis, () => viewer.lookFrom(eye), { title: t("Look along {axis}", { axis }) }),
  );
  return element(
    "div",
    { id: "views" },
    button("3D", () => viewer.lookFrom(USUAL_EYE), { title: t("Look from a corner") }),
    ...along,
    button(t("Reset"), () => viewer.reset(), { id: "reset", title: t("Show the whole model, as it was at first") }),
  );
}

export function hint() {
  const text = matchMedia("(pointer: coarse)").matches
    ? t("One finger turns · Two move and zoom · Tap a part")
    : t("Drag to turn · Right-drag to move · Scroll to zoom · Click a part");
  return element("p", { id: "hint" }, text);
}

export class Tools {
  /** The slider runs up the axis, whichever side is cut away. This is -1 where the normal points down it. */
  #sense = 1;

  /** @param {Viewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
    this.explode = element("input", { id: "explode", type: "range", min: "0", max: "1", step: "0.01" });
    this.explode.oninput = () => viewer.explode(this.explode.valueAsNumber);
    this.axis = element(
      "select",
      { id: "section-axis" },
      element("option", { value: "" }, t("off")),
      ...Object.keys(EYES).map((axis) => element("option", { value: axis }, axis)),
      element("option", { value: ASLANT, hidden: true, disabled: true }, t("aslant")),
    );
    this.axis.onchange = () => viewer.cutAcross(EYES[this.axis.value]);
    this.place = element("input", { id: "section-place", type: "range", step: "any" });
    this.place.ariaLabel = t("Place of the section");
    this.place.oninput = () => viewer.moveCut(this.#sense * this.place.valueAsNumber);
    this.flip = button(t("Flip"), () => viewer.flipCut(), { id: "section-flip", title: t("Keep the other side") });
    this.measure = button(t("Measure"), () => viewer.measure(!viewer.ruler.isOn), { id: "measure" });
    this.run = button(t("Run the machine"), () => viewer.run(!viewer.isRunning), { id: "run" });
    this.run.hidden = !viewer.model.canRun;
    this.node = element(
      "fieldset",
      { id: "tools" },
      element("div", { className: "section" }, element("label", {}, t("Section"), this.axis), this.place, this.flip),
      element("label", { className: "explode" }, t("Explode"), this.explode),
      this.measure,
      this.run,
    );
  }

  refresh() {
    const { explosion, section, ruler, isRunning } = this.viewer;
    const { cut, range } = section;
    this.explode.valueAsNumber = explosion;
    mark(this.measure, "aria-pressed", ruler.isOn);
    mark(this.run, "aria-pressed", isRunning);
    this.place.disabled = !cut;
    this.flip.disabled = !cut;
    const normal = vector(cut?.normal).toArray();
    const along = normal.findIndex((figure) => Math.abs(figure) > ALONG);
    this.axis.value = cut ? (Object.keys(EYES)[along] ?? ASLANT) : "";
    if (!cut) return;
    this.#sense = Math.sign(normal[along] ?? 1);
    const [min, max] = [range.low, range.high].map((end) => this.#sense * end).sort((a, b) => a - b);
    const value = this.#sense * cut.place;
    Object.assign(this.place, { min, max, value, title: length(value, 1) });
  }
}
