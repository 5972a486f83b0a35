// The panel of results: what is wrong and how to fix it, the main values, and the checks that pass.

import { box, button, element, fill, icon } from "./dom.js";
import { said, t, typed } from "./words.js";

const KEY = /(\w+(?:\.\w+)*)/;
const LONG_VALUE = 30; // characters, from which a value is set small

/**
 * @typedef {object} Actions
 * @property {(changes: Changes) => void} edit
 * @property {(check: Check) => void} show its parts
 * @property {(key: string) => boolean} hasField
 * @property {(key: string) => Texts | undefined} labelOf its field
 * @property {(key: string) => boolean} isGiven
 * @property {(key: string) => void} reveal its field
 * @property {() => void} retry
 */

/** @param {Fix} fix */
function fixLabel({ changes }) {
  const each = changes.map(({ label, value, text }) =>
    value === null
      ? t("{name}: let Bengkel choose", { name: said(label) })
      : `${said(label)} → ${text ? said(text) : typed(value)}`,
  );
  return each.join("; ");
}

/**
 * @param {Fix} fix
 * @param {Actions} actions
 */
function fixButton(fix, actions) {
  const changes = Object.fromEntries(fix.changes.map(({ key, value }) => [key, value]));
  const apply = button(fixLabel(fix), () => actions.edit(changes), { icon: "wrench", className: "fix" });
  if (!fix.is_enough) apply.append(element("small", {}, t("This helps, but is not enough.")));
  if (fix.then_fails.length) apply.append(element("small", {}, t("Other checks then fail.")));
  return apply;
}

/**
 * A mend names keys. Each is shown by its label, and leads to its field.
 * @param {Check} check
 * @param {Actions} actions
 */
function mendOf({ mend, levers, fixes }, actions) {
  const labels = new Map(levers.map(({ value, label }) => [value, label]));
  for (const { key, label } of fixes.flatMap((fix) => fix.changes)) labels.set(key, label);
  return said(mend)
    .split(KEY)
    .map((piece) => {
      const label = actions.hasField(piece) && labels.get(piece);
      return label ? button(said(label), () => actions.reveal(piece), { className: "link" }) : piece;
    });
}

/**
 * @param {Check} check
 * @param {boolean} isSearching for its fixes
 * @param {Actions} actions
 */
function checkCard(check, isSearching, actions) {
  const card = box(
    `card ${check.status}`,
    element("div", { className: "head", title: check.id }, icon(check.status), check.title && said(check.title)),
    element("p", {}, said(check.finding)),
    !isSearching && said(check.mend) && element("p", { className: "mend" }, ...mendOf(check, actions)),
    isSearching && element("p", { className: "aside" }, icon("busy"), t("Looking for a fix…")),
    ...check.fixes.map((fix) => fixButton(fix, actions)),
    check.parts.length > 0 &&
      button(t("Show the parts"), () => actions.show(check), { icon: "eye", className: "link" }),
  );
  card.dataset.check = check.id;
  return card;
}

/**
 * A key that has no field, as a misspelt one from a file, can only be removed.
 * @param {Problem} problem
 * @param {Actions} actions
 */
function problemCard({ keys, text, cause }, actions) {
  const field = keys.find(actions.hasField);
  const label = keys.length === 1 && actions.labelOf(keys[0]);
  const stray = keys.find(actions.isGiven);
  return box(
    "card fail problem",
    label && box("head", icon("fail"), said(label)),
    element("p", {}, label ? said(cause) : text),
    field
      ? button(t("Go to the field"), () => actions.reveal(field), { className: "link" })
      : stray && button(t("Remove"), () => actions.edit({ [stray]: null }), { icon: "bin", className: "link" }),
  );
}

/** @param {NewsOf["failed"]} failure */
export function failureText({ text, is_crash }) {
  return is_crash
    ? t("The CAD kernel or the calculation crashed. Your design is safe. Try again, or change a size a little.")
    : text;
}

/**
 * @param {NewsOf["sized"]} sized
 * @param {string[]} keys
 */
function valueTable({ values }, keys) {
  const rows = keys.map((key) => {
    const { label, text, is_given, asked } = values[key];
    const cell = element("td", {}, is_given && !asked && icon("pin"), said(text));
    cell.classList.toggle("long", said(text).length > LONG_VALUE);
    const row = element("tr", { title: key }, element("th", {}, said(label)), cell);
    row.dataset.value = key;
    return row;
  });
  return element("table", { className: "values" }, element("tbody", {}, ...rows));
}

/** A folded list, which is filled only while it is open. */
class Fold {
  /** @type {() => Node[]} */
  #content = () => [];

  /** @param {string} className */
  constructor(className) {
    this.title = element("summary");
    this.body = box("");
    this.node = element("details", { className, ontoggle: () => this.#fill() }, this.title, this.body);
  }

  #fill() {
    fill(this.body, ...(this.node.open ? this.#content() : []));
  }

  /**
   * @param {string} title
   * @param {() => Node[]} content
   */
  show(title, content) {
    this.title.textContent = title;
    this.#content = content;
    this.#fill();
  }
}

export class Results {
  /** @param {Actions} actions */
  constructor(actions) {
    this.actions = actions;
    this.troubles = box("troubles");
    this.cards = box("cards");
    this.main = box("main-values");
    this.others = new Fold("component");
    this.unpriced = new Fold("component");
    this.passed = new Fold("component");
    const heading = element("h2", {}, t("Main values"));
    this.found = box("found", this.cards, heading, this.main, this.others.node, this.unpriced.node, this.passed.node);
    this.found.hidden = true;
    const caution = element("p", { className: "aside" }, t("An engineer must review a design before it is built."));
    this.node = element("section", { className: "results" }, this.troubles, this.found, caution);
  }

  /**
   * Until a new draft is sized, the last results stay faint and out of reach. They go if it cannot be sized.
   * @param {import("./findings.js").Findings} findings
   */
  show(findings) {
    const { sized, advised, refused, failed, end } = findings.now;
    const { actions } = this;
    fill(
      this.troubles,
      ...(refused?.problems.map((problem) => problemCard(problem, actions)) ?? []),
      failed && box("card fail failure", element("p", {}, failureText(failed)), button(t("Try again"), actions.retry)),
    );
    this.found.inert = !sized;
    if (sized || refused || failed) this.found.hidden = !sized;
    if (!sized) return;

    /** @param {Status} status */
    const having = (status) => findings.checks.filter((check) => check.status === status);
    /** @param {Check} check */
    const isSearching = (check) => check.status === "fail" && !advised && !end && sized.checks.includes(check);
    const troubling = [...having("fail"), ...having("warn")];
    fill(this.cards, ...troubling.map((check) => checkCard(check, isSearching(check), actions)));
    fill(this.main, valueTable(sized, sized.main));
    const others = Object.keys(sized.values).filter((key) => !sized.main.includes(key));
    this.others.show(t("Other values: {count}", { count: others.length }), () => [valueTable(sized, others)]);
    const unpriced = findings.now.costed?.unpriced ?? [];
    this.unpriced.node.hidden = !unpriced.length;
    this.unpriced.show(t("Left out of the cost: {count}", { count: unpriced.length }), () =>
      unpriced.map((line) => element("p", { className: "line" }, said(line))),
    );
    this.passed.node.hidden = !having("pass").length;
    this.passed.show(t("Checks that pass: {count}", { count: having("pass").length }), () =>
      having("pass").map((check) => element("p", { className: "line", title: check.id }, said(check.finding))),
    );
  }
}
