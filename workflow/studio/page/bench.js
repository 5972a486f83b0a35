// The screen of one design: its form, its model and its results.

import { listenToTyping, textInput } from "./controls.js";
import { askForFile, box, button, element, fill, saveFrom } from "./dom.js";
import { offerDownloads } from "./downloads.js";
import { Findings } from "./findings.js";
import { Form } from "./form.js";
import { attempt, go, openButton, topBar } from "./frame.js";
import { offerSearch } from "./optimise.js";
import { Results } from "./results.js";
import { server } from "./server.js";
import { Stage } from "./stage.js";
import { costOf, massOf, total, verdict } from "./totals.js";
import { said, t, typed } from "./words.js";

/** @typedef {"form" | "stage" | "results"} Pane A narrow page shows one at a time. */

const FIRST_PRICE = "prices.steel";

/** @implements {PageScreen} */
export class Bench {
  /**
   * @param {import("./work.js").Work} work
   * @param {KindCard} kind
   * @param {FormSpec} spec
   */
  constructor(work, kind, spec) {
    this.work = work;
    this.kind = kind;
    this.findings = new Findings(kind, (type) => this.#showFindings(type));
    this.editor = {
      typing: () => this.findings.isDropped || this.findings.drop(),
      /** @type {(changes: Changes, run?: string) => void} */
      edit: (changes, run) => {
        work.edit(changes, run);
        if (this.findings.isDropped) this.findings.follow(work.draft); // what was typed came to the same
      },
    };
    this.form = new Form(spec, this.editor, () => this.#openShop());
    this.stage = new Stage(work.id, this.findings);
    this.results = new Results({
      edit: this.editor.edit,
      show: (check) => {
        this.#turnTo("stage");
        this.stage.showCheck(check);
      },
      hasField: (key) => this.form.fields.has(key),
      labelOf: (key) => this.form.fields.get(key)?.spec.label,
      isGiven: (key) => Object.hasOwn(work.draft.given, key),
      reveal: (key) => this.#reveal(key),
      retry: () => this.findings.follow(work.draft),
    });

    this.name = textInput({ id: "name", placeholder: said(kind.label), title: t("Name of this design") });
    this.name.disabled = !spec.has_name;
    listenToTyping(this.name, { typing: () => {}, entered: (name, run) => this.editor.edit({ name }, run) });
    this.undo = button(t("Undo"), () => work.undo(), { icon: "undo", className: "bare" });
    this.redo = button(t("Redo"), () => work.redo(), { icon: "redo", className: "bare" });
    this.download = button(t("Download"), () => offerDownloads(work.draft, this.findings), {
      icon: "download",
      className: "primary",
    });
    this.download.hidden = !kind.has_model;
    this.optimise = button(t("Optimise"), () => offerSearch(work.draft, this.#isPriced, this.editor.edit), {
      icon: "best",
    });
    this.optimise.hidden = !kind.has_model;
    this.tabs = {
      form: button(t("Design"), () => this.#turnTo("form"), { icon: "sliders" }),
      stage: button(t("Model"), () => this.#turnTo("stage"), { icon: "cube" }),
      results: button(t("Results"), () => this.#turnTo("results"), { icon: "list" }),
    };
    this.totals = box("totals");
    this.unkept = element("p", { className: "unkept", role: "alert" });
    this.node = box(
      "bench",
      topBar(
        this.name,
        this.undo,
        this.redo,
        openButton(),
        button(t("Save"), () => this.#save(), { icon: "save" }),
        button(t("Compare"), () => go("compare", work.id), { icon: "compare" }),
        this.optimise,
        this.download,
      ),
      this.unkept,
      this.form.node,
      this.totals,
      this.stage.node,
      this.results.node,
      element("nav", { className: "tabs" }, ...Object.values(this.tabs)),
    );

    work.onChange = () => this.#showDraft();
    work.onKept = (problems) =>
      fill(this.unkept, problems.length > 0 && `${t("Your last edit is not stored yet.")} ${problems.join(" ")}`);
    addEventListener("keydown", this.#onKey);
    this.#turnTo("form");
    this.#showDraft();
  }

  leave() {
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur(); // which sends what was typed
    removeEventListener("keydown", this.#onKey);
    this.stage.keepView();
    this.findings.stop();
    this.work.close();
  }

  /** @param {KeyboardEvent} event In a field, undo is the browser's own. */
  #onKey = (event) => {
    if (document.querySelector("dialog")) return;
    if (event.key === "Escape" && !(event.target instanceof HTMLInputElement)) this.stage.back();
    if (!(event.ctrlKey || event.metaKey)) return;
    const key = event.key.toLowerCase();
    const field = event.target instanceof HTMLInputElement ? event.target : null;
    if (key === "s") {
      field?.blur();
      this.#save();
    } else if (!field && (key === "y" || (key === "z" && event.shiftKey))) this.work.redo();
    else if (!field && key === "z") this.work.undo();
    else return;
    event.preventDefault();
  };

  /** @param {Pane} pane */
  #turnTo(pane) {
    this.node.dataset.pane = pane;
    for (const [name, tab] of Object.entries(this.tabs)) tab.setAttribute("aria-pressed", String(name === pane));
  }

  /** @param {string} key */
  #reveal(key) {
    this.#turnTo("form");
    this.form.reveal(key);
  }

  #save() {
    attempt(t("The file could not be saved"), async () => {
      const { name, text } = await server.toml(this.work.draft);
      saveFrom(URL.createObjectURL(new Blob([text], { type: "application/toml" })), name);
    });
  }

  #openShop() {
    askForFile(".toml,.txt", (file) =>
      attempt(t("The file could not be opened"), async () => this.editor.edit(await server.shop(this.kind.name, file))),
    );
  }

  #showDraft() {
    const { draft, past, future } = this.work.state;
    const name = typed(draft.given.name);
    if (this.name.value.trim() !== name) this.name.value = name;
    document.title = `${name || said(this.kind.label)} · Bengkel`;
    this.undo.disabled = !past.length;
    this.redo.disabled = !future.length;
    this.form.showDraft(draft);
    this.findings.follow(draft);
  }

  get #isPriced() {
    return Object.keys(this.work.draft.given).some((key) => /^prices\.(?!currency)/.test(key));
  }

  #cost() {
    const unpriced = this.findings.now.costed?.unpriced.length;
    const label = unpriced ? t("Cost (prices missing: {count})", { count: unpriced }) : t("Cost");
    const text = this.#isPriced ? costOf(this.findings) : t("Add prices");
    return total(
      "cost",
      label,
      button(text, () => this.#reveal(FIRST_PRICE), { className: "link" }),
    );
  }

  /** @param {keyof NewsOf | null} type */
  #showFindings(type) {
    const { findings, kind } = this;
    this.stage.show();
    if (type === "progress") return;
    if (type === null || type === "sized" || type === "refused") this.form.showFindings(findings.now);
    if (type !== "weighed") this.results.show(findings);
    this.download.disabled = !findings.now.sized || !(findings.now.weighed || findings.now.end);
    this.optimise.disabled = !findings.now.sized || ["fail", "refused"].includes(findings.verdict);
    const judged = verdict(findings);
    judged.onclick = () => this.#turnTo("results");
    fill(
      this.totals,
      judged,
      kind.has_model && total("mass", t("Mass"), massOf(findings)),
      kind.has_model && this.form.fields.has(FIRST_PRICE) && this.#cost(),
    );
  }
}
