// The picture: the canvas, the marks over it, and the notice that stands in for it.

import { Camera } from "./camera.js";
import { button, element, fill, svg } from "./dom.js";
import { middleOf } from "./model.js";
import { Painter } from "./painter.js";
import { Sight } from "./sight.js";
import { vector } from "./space.js";
import { t } from "./words.js";

/** @import { Item, Model } from "./model.js" */
/** @import { Section } from "./section.js" */

const REACH = 4; // the eye stands so many of the model's diagonals away, which leaves room for an explosion
const LEAST_DIAGONAL = 100; // mm

/** @param {Model} model at rest */
function reachFor(model) {
  const whole = new THREE.Box3().setFromPoints(model.items.flatMap((item) => item.corners));
  return REACH * Math.max(LEAST_DIAGONAL, whole.getSize(vector()).length());
}

export class Picture {
  canvas = element("canvas", { id: "view", tabIndex: 0 });
  marks = svg("svg", { id: "marks", "aria-hidden": "true" });
  notice = element("div", { id: "notice", hidden: true });

  /**
   * @param {Model} model
   * @param {Section} section
   * @param {{mayBeRough: boolean}} options see `Painter.start`
   */
  constructor(model, section, { mayBeRough }) {
    this.model = model;
    this.section = section;
    this.camera = new Camera(this.canvas, reachFor(model));
    this.painter = Painter.start(this.canvas, [model.group, section.group], mayBeRough);
  }

  /** Keep the eye outside a model that has changed. The view stays the same. */
  standBack() {
    this.camera.reach = reachFor(this.model);
  }

  get isPossible() {
    return this.painter !== null && this.model.items.length > 0;
  }

  get isBlank() {
    return new Sight(this, this.model.shown, this.camera.area).isBlank;
  }

  /**
   * The larger part of the picture that a card leaves free: beside it, or above it.
   * @param {HTMLElement} card
   * @returns {Area | undefined} none, if the card covers nothing
   */
  #freeOf(card) {
    const whole = this.canvas.getBoundingClientRect();
    const { left, top } = card.getBoundingClientRect();
    if (card.hidden || left >= whole.right || top >= whole.bottom) return undefined;
    const beside = { ...this.camera.area, width: left - whole.left };
    const above = { ...this.camera.area, height: top - whole.top };
    return Math.min(beside.width, beside.height) > Math.min(above.width, above.height) ? beside : above;
  }

  /**
   * @param {THREE.Vector3[]} points
   * @param {HTMLElement} card
   */
  frame(points, card) {
    this.camera.frame(points, this.#freeOf(card));
  }

  /**
   * A card stands at the right, unless it would cover these parts there and not at the left.
   * @param {HTMLElement} card
   * @param {Item[]} items
   */
  place(card, items) {
    card.classList.remove("at-left");
    if (!items.length) return;
    const whole = this.canvas.getBoundingClientRect();
    const { left, top } = card.getBoundingClientRect();
    const { x, y } = middleOf(items).applyMatrix4(this.camera.toScreen);
    card.classList.toggle("at-left", x > Math.max(left - whole.left, whole.width / 2) && y > top - whole.top);
  }

  /**
   * The corners of some parts, drawn back to the section where it has cut them away.
   * @param {Item[]} items
   */
  outlineOf(items) {
    const plane = this.section.planes.at(0);
    const isKept = (/** @type {THREE.Vector3} */ point) => !plane || plane.distanceToPoint(point) >= 0;
    const left = items.map((item) => item.corners).filter((corners) => corners.some(isKept));
    return left.flat().map((corner) => (isKept(corner) ? corner : (plane?.projectPoint(corner, vector()) ?? corner)));
  }

  /** @param {() => void} showModel */
  draw(showModel) {
    this.painter?.paint(this.camera);
    this.notice.hidden = this.isPossible && !this.isBlank;
    if (this.notice.hidden) return;
    if (this.isPossible) fill(this.notice, t("No part is in view."), button(t("Show the model"), showModel));
    else if (this.painter) fill(this.notice, t("No part could be built."));
    else fill(this.notice, t("This browser did not start WebGL 2, so there is no picture. The lists still work."));
  }
}
