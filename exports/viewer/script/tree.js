// The list of parts: sub-assemblies, then parts, then their instances.

import { button, element, mark } from "./dom.js";
import { finder, said, t } from "./words.js";

/** @import { Item } from "./model.js" */

/**
 * What one row stands for.
 * @typedef {object} Choice
 * @property {Item[]} items
 * @property {string} name as files and messages have it
 * @property {() => string} label
 */

/**
 * @typedef {object} TreeActions
 * @property {(choice: Choice) => void} choose
 * @property {(items: Item[], isShown: boolean) => void} show
 * @property {(items: Item[]) => void} isolate
 */

/** @param {Item} item */
export function nameOf(item) {
  return said(item.body.data.label);
}

/**
 * @param {Item} item
 * @returns {Choice}
 */
export function choiceOf(item) {
  return { items: [item], name: item.name, label: () => nameOf(item) };
}

/**
 * @param {Item[]} items
 * @param {(item: Item) => string} keyOf
 */
function grouped(items, keyOf) {
  const keys = new Set(items.map(keyOf));
  return [...keys].map((name) => ({ name, items: items.filter((item) => keyOf(item) === name) }));
}

export class PartTree {
  node = element("div");
  /** @type {{node: HTMLElement, box: HTMLInputElement, items: Item[], unfold: () => void}[]} Parents come first. */
  #rows = [];

  /**
   * A search lists the parts that it finds, without their sub-assemblies.
   * @param {Item[]} items
   * @param {{groups: Data["groups"], query: string, actions: TreeActions}} context
   */
  constructor(items, { groups, query, actions }) {
    this.groups = groups;
    this.actions = actions;
    const finds = finder(query);
    const found = items.filter(({ name, group, body: { data } }) =>
      finds(name, data.label, ...group.map((each) => groups[each]), ...data.facts.slice(0, 1).map(([, fact]) => fact)),
    );
    const parts = () => grouped(found, (item) => item.part).map((each) => this.#row(each, each.items[0].group.length));
    this.node.append(...(query ? parts() : this.#branches(found, 0)));
  }

  /**
   * @param {Item[]} items
   * @param {number} depth
   */
  #branches(items, depth) {
    return grouped(items, (item) => [...item.group, item.part, item.name][depth]).map((each) => this.#row(each, depth));
  }

  /**
   * @param {{name: string, items: Item[]}} branch
   * @param {number} depth
   * @returns {HTMLElement}
   */
  #row({ name, items }, depth) {
    const [first] = items;
    const isGroup = depth < first.group.length;
    const isInstance = depth > first.group.length;
    const number = isInstance ? ` ${name.slice(first.part.length + 1)}` : "";
    const label = () => (isGroup ? said(this.groups[name]) : nameOf(first) + number);
    const inside = element("div", { className: "branch", hidden: true });
    const setOpen = (/** @type {boolean} */ isOpen) => {
      if (fold.disabled) return;
      if (!inside.children.length) inside.append(...this.#branches(items, depth + 1));
      inside.hidden = !isOpen;
      mark(fold, "aria-expanded", isOpen);
      this.#tick();
    };
    const fold = button("", () => setOpen(Boolean(inside.hidden)), {
      className: "fold",
      ariaLabel: t("What is in {name}", { name: label() }),
      disabled: !isGroup && items.length === 1,
    });
    const box = element("input", { type: "checkbox", title: t("Show {name}", { name: label() }) });
    box.onchange = () => this.actions.show(items, box.checked);
    const swatch = element("i", { className: "swatch", hidden: isGroup });
    swatch.style.background = first.body.data.colour;
    const chooser = button(label(), () => this.actions.choose({ items, name, label }), { className: "name" });
    if (items.length > 1) chooser.append(element("small", {}, isGroup ? ` ${items.length}` : ` ×${items.length}`));
    const only = button(t("only"), () => this.actions.isolate(items), { className: "only" });
    const node = element("div", { className: "row" }, fold, box, swatch, chooser, only);
    node.dataset.name = name;
    this.#rows.push({ node, box, items, unfold: () => setOpen(true) });
    return element("div", {}, node, inside);
  }

  #tick() {
    for (const { box, items } of this.#rows) {
      const shown = items.filter((item) => item.mesh.visible).length;
      box.checked = shown > 0;
      box.indeterminate = shown > 0 && shown < items.length;
    }
  }

  /**
   * The innermost row that stands for just these parts.
   * @param {Item[]} chosen
   */
  #rowOf(chosen) {
    const isSame = (/** @type {Item[]} */ items) =>
      items.length === chosen.length && items.every((item) => chosen.includes(item));
    const same = this.#rows.filter(({ items }) => isSame(items));
    return same.find(({ items }) => items === chosen) ?? same.at(-1);
  }

  /** @param {Item[]} chosen */
  refresh(chosen) {
    const marked = this.#rowOf(chosen);
    this.#tick();
    for (const row of this.#rows) mark(row.node, "aria-current", row === marked);
  }

  /**
   * Unfold the rows that hold a part, and give its own.
   * @param {Item} item
   */
  reveal(item) {
    for (const row of this.#rows) if (row.items.includes(item)) row.unfold(); // this adds the rows that come next
    return this.#rowOf([item])?.node;
  }
}
