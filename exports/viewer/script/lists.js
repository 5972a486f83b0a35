// The four lists and their search. A list is made when it is first looked at, and then keeps its place.

import { massOf, verdictOf } from "./cards.js";
import { button, element, fill, mark, table } from "./dom.js";
import { nameOf, PartTree } from "./tree.js";
import { finder, said, t } from "./words.js";

/** @import { Item, Model } from "./model.js" */
/** @import { TreeActions } from "./tree.js" */

const TITLES = /** @type {const} */ ({ parts: "Parts", fits: "Fits", checks: "Checks", values: "Values" });
const WORST_FIRST = ["fail", "warn", "pass"];

/** @typedef {TreeActions & {openCheck(check: Check): void, openTab(tab: Tab): void}} ListActions */

export class Lists {
  /** @type {Tab} */
  tab = "parts";
  /** @type {Map<Tab, HTMLElement>} */
  #made = new Map();
  /** @type {PartTree | undefined} */
  #tree;
  /** @type {{chosen: Item[], check?: string}} */
  #marked = { chosen: [] };

  /**
   * @param {{data: Data, model: Model, tabs: Tab[]}} design
   * @param {ListActions} actions
   */
  constructor({ data, model, tabs }, actions) {
    this.data = data;
    this.model = model;
    this.actions = actions;
    this.buttons = tabs.map((tab) => button(t(TITLES[tab]), () => actions.openTab(tab)));
    for (const [k, tab] of tabs.entries()) this.buttons[k].dataset.tab = tab;
    this.search = element("input", { id: "search", type: "search", placeholder: t("Search"), ariaLabel: t("Search") });
    this.search.oninput = () => this.#remake();
    this.tabs = element("nav", {}, ...this.buttons);
    this.node = element("aside", {}, this.search);
  }

  /** @param {Tab} tab */
  open(tab) {
    if (!this.buttons.some((each) => each.dataset.tab === tab)) return;
    this.tab = tab;
    if (!this.#made.has(tab)) {
      const list = element("div", { id: tab, className: "list" });
      const rows = this.#rowsOf(tab, this.search.value.trim());
      const isFitless = tab === "fits" && !this.data.fits.length;
      const nothing = t(isFitless ? "No fit has been measured here." : "Nothing matches the search.");
      fill(list, ...rows, !rows.length && element("p", { className: "note" }, nothing));
      this.#made.set(tab, list);
      this.node.append(list);
    }
    for (const [name, list] of this.#made) list.inert = name !== tab;
    for (const each of this.buttons) mark(each, "aria-pressed", each.dataset.tab === tab);
    this.refresh(this.#marked);
  }

  /** @param {{chosen: Item[], check?: string}} marked */
  refresh(marked) {
    this.#marked = marked;
    this.#tree?.refresh(marked.chosen);
    for (const entry of this.node.querySelectorAll("[data-check]")) {
      mark(entry, "aria-current", entry.getAttribute("data-check") === marked.check);
    }
  }

  /**
   * Bring a part's row into view. Only the list is scrolled, and not a page that holds the viewer.
   * @param {Item} item
   */
  reveal(item) {
    const row = this.#tree?.reveal(item);
    const list = this.#made.get("parts");
    if (!row || !list) return;
    const below = row.offsetTop - list.scrollTop;
    if (below < 0 || below > list.clientHeight - row.offsetHeight) list.scrollTop += below - list.clientHeight / 2;
  }

  /** @param {HTMLElement} other */
  isUnder(other) {
    const { left, top } = this.node.getBoundingClientRect();
    const { right, bottom } = other.getBoundingClientRect();
    return !other.hidden && right > left && bottom > top;
  }

  #remake() {
    for (const list of this.#made.values()) list.remove();
    this.#made.clear();
    this.open(this.tab);
  }

  /**
   * @param {Tab} tab
   * @param {string} query
   */
  #rowsOf(tab, query) {
    if (tab === "fits") return this.#fits(finder(query));
    if (tab === "checks") return this.#checks(finder(query));
    if (tab === "values") return this.#values(finder(query));
    this.#tree = new PartTree(this.model.items, { groups: this.data.groups, query, actions: this.actions });
    return this.#tree.node.children.length ? [this.#tree.node] : [];
  }

  /**
   * @param {Check} check
   * @param {(Node | string)[]} title
   * @param {string} text
   */
  #entry(check, title, text) {
    const entry = button("", () => this.actions.openCheck(check), { className: "entry" });
    entry.dataset.check = check.id;
    fill(entry, element("b", { className: check.status }, ...title), element("span", {}, text));
    return entry;
  }

  /** @param {ReturnType<typeof finder>} finds */
  #fits(finds) {
    return this.data.fits.flatMap((fit) => {
      const check = this.data.checks.find(({ id }) => id === fit.check);
      const [shaft, hole] = this.model.named([fit.shaft.part, fit.hole.part]).map(nameOf);
      const text = t("{shaft} in {hole}", { shaft, hole });
      return check && finds(fit.title, fit.check, text) ? this.#entry(check, [said(fit.title)], text) : [];
    });
  }

  /** @param {ReturnType<typeof finder>} finds */
  #checks(finds) {
    return this.data.checks
      .filter(({ id, status, message }) => finds(id, verdictOf(status), message))
      .sort((a, b) => WORST_FIRST.indexOf(a.status) - WORST_FIRST.indexOf(b.status))
      .map((check) => {
        const title = [`${verdictOf(check.status)} `, element("code", {}, check.id)];
        return this.#entry(check, title, said(check.message));
      });
  }

  /** @param {ReturnType<typeof finder>} finds */
  #values(finds) {
    const whole = finds(t("Mass")) ? [table([[t("Mass"), massOf(this.model.items)]])] : [];
    const elements = this.data.elements.flatMap(({ label, values }) => {
      const found = values.filter((value) => finds(label, value.label, value.key));
      const rows = table(
        found.map((value) => {
          const given = value.isGiven && element("small", {}, ` (${t("given")})`);
          return [said(value.label), element("span", {}, said(value.text), given)];
        }),
      );
      for (const [k, { key }] of found.entries()) rows.rows[k].title = key;
      return found.length ? [element("h3", {}, said(label)), rows] : [];
    });
    return [...whole, ...elements];
  }
}
