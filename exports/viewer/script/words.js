// The viewer's language. A phrase that has no Indonesian is an error of type, so none can be forgotten.

import { INDONESIAN } from "./indonesian.js";

/** @typedef {keyof typeof INDONESIAN} Phrase */

const MASS_DIGITS = 3;
const GRAMS_BELOW = 0.1; // kg

/** @type {Language} */
export let language = "en";

/** @param {Language} chosen */
export function speak(chosen) {
  language = chosen;
  document.documentElement.lang = chosen;
}

/**
 * One of the viewer's own phrases, with its {fields} put in.
 * @param {Phrase} phrase
 * @param {Record<string, string | number>} fields
 */
export function t(phrase, fields = {}) {
  const template = language === "id" ? INDONESIAN[phrase] : phrase;
  return template.replaceAll(" mm", "\u00a0mm").replace(/\{(\w+)\}/g, (_, name) => String(fields[name]));
}

/** @param {Texts} texts */
export function said(texts) {
  return texts[language];
}

/** @param {string} text */
export function capital(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** @param {string} figures */
function inLanguage(figures) {
  return figures.replace("-", "\u2212").replace(".", language === "id" ? "," : ".");
}

/**
 * With no trailing zeros.
 * @param {number} value
 */
export function figure(value, decimals = 3) {
  return inLanguage(String(Number(value.toFixed(decimals))));
}

/** @param {number} size in mm */
export function length(size, decimals = 3) {
  return `${figure(size, decimals)}\u00a0mm`;
}

/**
 * A limit of size has three decimals, or four where it has part of a micron.
 * @param {number} size in mm
 */
export function limit(size) {
  return inLanguage(size.toFixed(4).replace(/0$/, ""));
}

/** @param {number} kilograms */
export function mass(kilograms) {
  const [value, unit] = kilograms < GRAMS_BELOW ? [1000 * kilograms, "g"] : [kilograms, "kg"];
  return `${figure(Number(value.toPrecision(MASS_DIGITS)))}\u00a0${unit}`;
}

/**
 * A test of whether some texts hold every word of a search, in any order.
 * @param {string} query
 */
export function finder(query) {
  const plain = (/** @type {string} */ text) => text.toLowerCase().replaceAll("_", " ");
  const words = plain(query).split(/\s+/);
  return (/** @type {(string | Texts)[]} */ ...texts) => {
    const all = plain(texts.flatMap((text) => (typeof text === "string" ? text : Object.values(text))).join(" "));
    return words.every((word) => all.includes(word));
  };
}
