// One key of the form: its label, its control, its pin, and any mistake in it.

import { controlFor, takes } from "./controls.js";
import { box, button, element, fill } from "./dom.js";
import { language, said, t, typed } from "./words.js";

/**
 * @typedef {object} Editor
 * @property {() => void} typing
 * @property {(changes: Changes, run?: string) => void} edit
 */

const ONE_NUMBER = /^[-+]?\d(?!.*(;|, ))/; // and no list or ceiling, of which an offer would mend only a part

export class Field {
  /** @type {Written | undefined} */
  #given;
  /** @type {Value | undefined} */
  #value;
  /** @type {string | null} What the control shows, as JSON. */
  #shown = null;

  /**
   * @param {FieldSpec} spec
   * @param {Texts} group the label of its group
   * @param {Editor} editor
   */
  constructor(spec, group, editor) {
    const { key, label, meaning, entry } = spec;
    this.spec = spec;
    this.editor = editor;
    const texts = [label, meaning, group].flatMap((each) => Object.values(each));
    this.words = [key, key.replace(/[._]/g, " "), ...texts].join(" ").toLowerCase();
    this.control = controlFor(spec, {
      typing: editor.typing,
      entered: (value, run) => {
        if (run) this.#shown = JSON.stringify(value);
        editor.edit({ [key]: value }, run);
      },
    });
    this.pin = button("", () => this.#togglePin(), { icon: "pin", className: "bare pin" });
    this.note = element("small", { className: "note" });
    this.mistake = element("div", { className: "mistake", id: `mistake-${key}`, role: "alert" });
    const title = element("label", { htmlFor: `key-${key}`, id: `label-${key}` }, said(label));
    const range = takes(entry);
    const explained = spec.is_assumed ? `${said(meaning)} (${t("assumed")})` : said(meaning);
    this.control.node.id = `key-${key}`;
    this.control.node.setAttribute("aria-describedby", this.mistake.id);
    this.node = box(
      `field ${entry.type}-field`,
      box("title", title, this.note),
      box("entry", this.control.node, this.pin),
      this.mistake,
      element("small", { className: "meaning" }, explained),
      box("tip", element("span", {}, explained), element("span", {}, range), element("code", {}, key)),
    );
    this.node.dataset.key = key;
  }

  get isGiven() {
    return this.#given !== undefined;
  }

  /** Whether the design, as it was last sized, uses this key. */
  get isUsed() {
    return this.isGiven || Boolean(this.#value);
  }

  #togglePin() {
    this.editor.edit({ [this.spec.key]: this.isGiven ? null : (this.#value?.pin ?? null) });
  }

  /**
   * What is being typed is left alone.
   * @param {Written | undefined} given
   */
  showGiven(given) {
    this.#given = given;
    const text = JSON.stringify(given ?? null);
    if (text !== this.#shown) this.control.put(given);
    this.#shown = text;
    const label = this.isGiven ? t("Let Bengkel choose") : t("Keep this value");
    this.pin.title = label;
    this.pin.setAttribute("aria-label", `${label}: ${said(this.spec.label)}`);
    this.pin.setAttribute("aria-pressed", String(this.isGiven));
    this.node.classList.toggle("given", this.isGiven);
    this.outdate();
  }

  /** The value that it shows is of an older draft, so it cannot be pinned. */
  outdate() {
    this.pin.disabled = !this.isGiven;
    this.note.textContent = "";
  }

  /** @param {Value | undefined} value */
  showValue(value) {
    this.#value = value;
    this.control.suggest(value);
    this.pin.disabled = !this.isGiven && !value;
    if (!value) this.note.textContent = "";
    else if (this.isGiven) this.note.textContent = value.asked ? t("gives {value}", { value: said(value.text) }) : "";
    else this.note.textContent = this.spec.role === "input" ? t("default") : t("chosen");
  }

  /**
   * A mistake that the server words only in English gets a sentence in the page's language first.
   * @param {Problem[]} problems
   */
  showProblems(problems) {
    const { key, entry } = this.spec;
    this.control.node.setAttribute("aria-invalid", String(problems.length > 0));
    if (!problems.length) return fill(this.mistake);
    const range = takes(entry);
    const lead = [t("This value cannot be used."), range && t("It takes {range}.", { range })];
    const isForeign = language !== "en" && problems.some(({ cause }) => said(cause) === cause.en);
    const isOneNumber = entry.type === "text" && ONE_NUMBER.test(typed(this.#given));
    const offers = isOneNumber ? problems.flatMap((problem) => problem.offers) : [];
    fill(
      this.mistake,
      isForeign && element("b", {}, lead.filter(Boolean).join(" ")),
      ...problems.map(({ keys, text, cause }) => element("p", {}, keys.length > 1 ? text : said(cause))),
      ...offers.map((value) => button(t("Use {value}", { value }), () => this.editor.edit({ [key]: value }))),
    );
    if (this.node.contains(document.activeElement)) this.mistake.scrollIntoView({ block: "nearest" });
  }
}
