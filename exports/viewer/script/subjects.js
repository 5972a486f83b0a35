// How each thing is best shown: a fit, a clash, the parts of a check, or a part inside the machine.

import { USUAL_EYE } from "./camera.js";
import { checkCard, clashCard, factsOf, fitCard } from "./cards.js";
import { element } from "./dom.js";
import { cornersOf, vector } from "./space.js";
import { t } from "./words.js";

/** @import { Item, Look, Model } from "./model.js" */
/** @import { Choice } from "./tree.js" */

// How much is shown around a fit.
const KEY_WIDTHS = 8;
const SEAT_DIAMETERS = 3;
const SEAT_LENGTHS = 2;
// And around a clash, in mm: enough of the smaller part to know it by.
const LEAST_CLASH_MARGIN = 25;
const MOST_CLASH_MARGIN = 200;

/**
 * @typedef {object} Subject
 * @property {() => Card} card
 * @property {string} [check] the id of its row in the lists
 * @property {Item[]} items they are shown even if they were hidden. With none, the user's own view stays.
 * @property {(item: Item) => Look} [lookOf]
 * @property {Clash[]} [clashes] to show in red
 * @property {Cut} [cut] it is looked at squarely
 * @property {THREE.Box3} [box] what to fill the picture with, if not the parts
 */

/**
 * @param {Item[]} items
 * @returns {(item: Item) => Look}
 */
function amongGhosts(items) {
  return (item) => (items.includes(item) ? "chosen" : "ghost");
}

/**
 * @param {Fit} fit
 * @param {Check} check
 * @param {Model} model
 * @returns {Subject}
 */
export function fitSubject(fit, check, model) {
  const { type, hole, shaft, engaged_mm } = fit;
  const normal = vector(fit.normal).normalize();
  if (normal.dot(vector(USUAL_EYE)) < 0) normal.negate();
  const place = vector(fit.place_mm);
  const ofSeat = Math.max(SEAT_DIAMETERS * hole.size_mm, SEAT_LENGTHS * engaged_mm);
  const size = type === "key" ? KEY_WIDTHS * hole.size_mm : ofSeat;
  return {
    card: () => fitCard(fit, check),
    check: check.id,
    items: model.named([hole.part, shaft.part]),
    cut: { normal: normal.toArray(), place: normal.dot(place) },
    box: new THREE.Box3().setFromCenterAndSize(place, vector().setScalar(size)),
  };
}

/**
 * The two parts are glass, so that the room which both take can be seen inside them.
 * @param {Check} check
 * @param {{clashes: Clash[], shown: Clash, show: (clash: Clash) => void}} like
 * @param {Model} model
 * @returns {Subject}
 */
export function clashSubject(check, like, model) {
  const items = model.named(like.shown.parts);
  const smaller = Math.min(...items.map((item) => item.body.solid.box.getSize(vector()).length()));
  const margin = THREE.MathUtils.clamp(smaller / 4, LEAST_CLASH_MARGIN, MOST_CLASH_MARGIN);
  const overlap = model.overlaps.find(({ clash }) => clash === like.shown);
  return {
    card: () => clashCard(check, like),
    check: check.id,
    items,
    lookOf: (item) => (item === items[0] ? "clashing" : item === items[1] ? "clashed" : "ghost"),
    clashes: [like.shown],
    box: overlap?.solid.box.clone().expandByScalar(margin),
  };
}

/**
 * @param {Check} check
 * @param {Model} model
 * @returns {Subject}
 */
export function checkSubject(check, model) {
  const items = model.named(check.parts);
  if (items.length) return { card: () => checkCard(check), check: check.id, items, lookOf: amongGhosts(items) };
  const note = () => element("p", { className: "note" }, t("This check is about no one part."));
  return { card: () => checkCard(check, note()), check: check.id, items };
}

/**
 * @param {Choice} choice
 * @param {Model} model
 * @returns {Subject}
 */
export function partSubject({ items, name, label }, model) {
  const card = () => ({ title: label(), code: name, content: [factsOf(items, model.items)] });
  return { card, items, lookOf: amongGhosts(items) };
}

/** @param {Subject} subject */
export function extentOf({ box, items }) {
  return box ? cornersOf(box) : items.flatMap((item) => item.corners);
}
