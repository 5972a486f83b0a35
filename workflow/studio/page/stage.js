// The model, in Bengkel's viewer. The first comes in a frame, and the viewer there is then given each new one.
// exports/viewer/interface.d.ts says what may be used of it.

import { box, button, element, fill, icon } from "./dom.js";
import { language, said, t, translated } from "./words.js";

/** @type {Map<string, unknown>} How each design was last looked at, for as long as the page lives. */
const views = new Map();

export class Stage {
  /** @type {HTMLIFrameElement | null} */
  #shown = null;
  /** @type {{address: string, cancel(): void} | null} The model that is on its way. */
  #coming = null;
  /** @type {Check | null} One to show as soon as the model is current. */
  #wanted = null;
  #hasLists = false;

  /**
   * @param {string} id of the design
   * @param {import("./findings.js").Findings} findings
   */
  constructor(id, findings) {
    this.id = id;
    this.findings = findings;
    this.status = element("output", { className: "status" });
    this.lists = button(t("Parts and fits"), () => this.#toggleLists(), { icon: "list", className: "lists" });
    this.picture = element("img", { src: findings.kind.picture, alt: "" });
    this.node = element("section", { className: "stage" }, this.picture, this.lists, this.status);
  }

  /** Whether the solids of the newest draft are shown, but not yet with their proof. */
  get #isUnproven() {
    return Boolean(this.#shown) && this.#shown?.dataset.address === this.findings.now.drawn?.address;
  }

  get #isCurrent() {
    return Boolean(this.#shown) && this.#shown?.dataset.address === this.findings.now.built?.address;
  }

  get #viewer() {
    return this.#shown?.contentWindow?.viewer;
  }

  #toggleLists() {
    this.#hasLists = !this.#hasLists;
    this.lists.setAttribute("aria-pressed", String(this.#hasLists));
    this.#viewer?.showLists(this.#hasLists);
  }

  /** Note the view, for the next model of this design. */
  keepView() {
    if (this.#viewer) views.set(this.id, JSON.parse(JSON.stringify(this.#viewer.view)));
  }

  /** Close what was last opened in the viewer. */
  back() {
    this.#viewer?.back();
  }

  /** @param {HTMLIFrameElement} frame */
  #bringForward(frame) {
    const viewer = frame.contentWindow?.viewer;
    this.keepView();
    viewer?.showLists(this.#hasLists);
    if (viewer && views.has(this.id)) viewer.view = views.get(this.id);
    this.#shown?.remove();
    this.picture.remove();
    this.#shown = frame;
    this.#coming = null;
    frame.className = "shown";
    this.show();
  }

  /** @param {string} address */
  #loadFrame(address) {
    const frame = element("iframe", { src: `${address}#embedded=${language}`, title: t("Model"), className: "coming" });
    frame.dataset.address = address;
    frame.onload = () => this.#bringForward(frame);
    this.#coming = { address, cancel: () => frame.remove() };
    this.node.prepend(frame);
  }

  /**
   * A viewer takes a second to start, so the one that is there stays. If it cannot take the model, a new one does.
   * @param {string} address
   */
  async #load(address) {
    const frame = this.#shown;
    const viewer = this.#viewer;
    if (!frame || !viewer) return this.#loadFrame(address);
    const fetching = new AbortController();
    const { signal } = fetching;
    this.#coming = { address, cancel: () => fetching.abort() };
    try {
      const data = await (await fetch(`${address}/data`, { signal })).json();
      signal.throwIfAborted();
      viewer.load(data);
    } catch {
      if (!signal.aborted) this.#loadFrame(address);
      return;
    }
    frame.dataset.address = address;
    this.#coming = null;
    this.show();
  }

  /** @returns {import("./dom.js").Child[]} */
  #statusLine() {
    const { built, progress, refused, failed, end } = this.findings.now;
    const older = this.#shown && element("b", {}, t("This is the previous model."));
    if (!this.findings.kind.has_model) return [t("This kind has figures only, and no model.")];
    if (this.#isUnproven) {
      const hasStopped = (failed || end) && !built;
      const unchecked = element("b", {}, t("These solids are not checked yet."));
      const why = hasStopped ? t("The proof could not be finished.") : t("The proof is still running.");
      return [icon(hasStopped ? "warn" : "busy"), box("", unchecked, why)];
    }
    if (refused || ((failed || end) && !built))
      return [icon("warn"), box("", older, t("The new one could not be built."))];
    const doing = built ? t("Showing the model") : translated(progress?.doing ?? "Calculating…");
    return [icon("busy"), box("", older, doing)];
  }

  /** Follow the findings. A model of an older draft is faint, and is called the previous one. */
  show() {
    const { built, drawn } = this.findings.now;
    const address = (built ?? drawn)?.address;
    if (this.#coming && this.#coming.address !== address) {
      this.#coming.cancel();
      this.#coming = null;
    }
    if (address && address !== this.#shown?.dataset.address && !this.#coming) this.#load(address);
    if (!this.findings.now.sized) this.#wanted = null;
    this.node.dataset.state = this.#isCurrent ? "current" : this.#isUnproven ? "unproven" : "stale";
    this.lists.hidden = !this.#shown;
    this.status.hidden = this.#isCurrent;
    fill(this.status, ...this.#statusLine());
    if (this.#wanted && this.#isCurrent) this.showCheck(this.#wanted);
  }

  /** @param {Check} check */
  showCheck(check) {
    const { id, status, parts, finding } = check;
    this.#wanted = this.#isCurrent ? null : check;
    if (this.#isCurrent) this.#viewer?.showCheck({ id, status, parts, message: said(finding) });
  }
}
