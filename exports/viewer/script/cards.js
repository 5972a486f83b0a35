// What the card says of a part, a fit or a check.

import { button, element, fill, mark, table } from "./dom.js";
import { mass, said, t } from "./words.js";
import { limitsInWords, toleranceZones } from "./zones.js";

/** @import { Item } from "./model.js" */

/** @param {Status} status */
export function verdictOf(status) {
  return t(/** @type {const} */ ({ pass: "Passes", warn: "Warning", fail: "Fails" })[status]);
}

/** @param {Check} check */
function messageOf({ status, message }) {
  return element("p", { className: `message ${status}` }, said(message));
}

/** @param {Item[]} items */
export function massOf(items) {
  return mass(items.reduce((sum, item) => sum + item.body.data.mass_kg, 0));
}

/**
 * @param {Item[]} items of one part, or of a sub-assembly
 * @param {Item[]} all the model's
 */
export function factsOf(items, all) {
  const [{ body }] = items;
  if (items.some((item) => item.body !== body)) {
    return table([
      [t("Number of parts"), String(items.length)],
      [t("Mass"), massOf(items)],
    ]);
  }
  const quantity = all.filter((item) => item.body === body).length;
  return table([
    ...body.data.facts.map((fact) => fact.map(said)),
    [t("Quantity"), String(quantity)],
    [t(quantity > 1 ? "Mass of one" : "Mass"), mass(body.data.mass_kg)],
  ]);
}

/**
 * @param {Fit} fit
 * @param {Check} check
 * @returns {Card}
 */
export function fitCard(fit, check) {
  const limits = element("div", { className: "fit" }, toleranceZones(fit), limitsInWords(fit));
  const content = [limits, messageOf(check)];
  return { title: said(fit.title), content: check.status === "pass" ? content : content.toReversed() };
}

/**
 * @param {Check} check
 * @param {(Node | false)[]} more
 * @returns {Card}
 */
export function checkCard(check, ...more) {
  return { title: verdictOf(check.status), code: check.id, content: [messageOf(check), ...more] };
}

/**
 * Like clashes are one check. Its card leads to each of them.
 * @param {Check} check
 * @param {{clashes: Clash[], shown: Clash, show: (clash: Clash) => void}} like
 */
export function clashCard(check, { clashes, shown, show }) {
  const card = checkCard(check);
  const choices = clashes.map((clash) => {
    const choice = button(said(clash.finding), () => show(clash), { className: "clash" });
    mark(choice, "aria-pressed", clash === shown);
    return choice;
  });
  if (choices.length > 1) card.content.unshift(element("div", { className: "clashes" }, ...choices));
  return card;
}

/**
 * @param {HTMLElement} node
 * @param {Card | undefined} card
 * @param {() => void} close
 */
export function showCard(node, card, close) {
  node.hidden = !card;
  if (!card) return node.replaceChildren();
  const closer = button("×", close, { className: "close", title: `${t("Close")} (Esc)`, ariaLabel: t("Close") });
  const names = element("div", {}, element("h2", {}, card.title), card.code && element("code", {}, card.code));
  const content = element("div", { className: "content" }, ...card.content);
  fill(node, element("div", { className: "head" }, names, closer), content);
}
