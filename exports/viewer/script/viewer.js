// The viewer's state, and what each control and click does to it.

import { USUAL_EYE } from "./camera.js";
import { showCard } from "./cards.js";
import { button, element, fill } from "./dom.js";
import { followGestures } from "./gestures.js";
import { Lists } from "./lists.js";
import { rings } from "./marks.js";
import { Ruler } from "./measure.js";
import { Model, middleOf } from "./model.js";
import { Picture } from "./picture.js";
import { Section } from "./section.js";
import { featureAt, itemAt, REACH } from "./snap.js";
import { vector } from "./space.js";
import { checkSubject, clashSubject, extentOf, fitSubject, partSubject } from "./subjects.js";
import { hint, Tools, titleBar, viewButtons } from "./tools.js";
import { choiceOf } from "./tree.js";
import { said, speak, t } from "./words.js";

/** @import { Item } from "./model.js" */
/** @import { Subject } from "./subjects.js" */
/** @import { Choice } from "./tree.js" */

const TURNS_PER_SECOND = 0.8; // of the fastest rotor

export class Viewer {
  explosion = 0;
  /** Of the fastest rotor. */
  turns = 0;
  section = new Section();
  ruler = new Ruler(() => this.#refresh());
  node = document.body.appendChild(element("div", { id: "viewer" }));
  card = element("section", { id: "detail", hidden: true, ariaLive: "polite" });
  /** @type {number | null} */
  #runningSince = null;
  /** @type {Choice | null} */
  #chosen = null;
  /** @type {{subject: Subject, before: View} | null} What is shown in place of the user's own view. */
  #visit = null;
  /** @type {Spot | null} Where the mouse has moved to since the last frame. */
  #pointer = null;
  #isStale = true;
  #isFrameAsked = false;

  /**
   * @param {Data} data
   * @param {{language: Language, isEmbedded: boolean}} options
   */
  constructor(data, { language, isEmbedded }) {
    this.data = data;
    this.design = data.design;
    this.isEmbedded = isEmbedded;
    this.model = new Model(data, this.section.planes);
    this.picture = new Picture(this.model, this.section, { mayBeRough: isEmbedded });
    this.camera = this.picture.camera;
    speak(language);
    this.controls = this.#layOut();
    this.controls.lists.open("parts");
    if (data.checks.some(({ status }) => status === "fail")) this.controls.lists.open("checks");
    this.showLists(!isEmbedded);
    this.#listen();
    this.reset();
  }

  // What another page may use: see interface.d.ts.

  /** @returns {View} */
  get view() {
    const hidden = this.model.items.filter((item) => !item.mesh.visible).map((item) => item.name);
    const now = { camera: this.camera.view, cut: this.section.cut, explosion: this.explosion, hidden };
    return { ...(this.#visit?.subject.items.length ? this.#visit.before : now), tab: this.controls.lists.tab };
  }

  set view({ camera, cut, explosion, hidden, tab }) {
    this.#visit = null;
    this.camera.view = camera;
    this.section.cut = cut;
    this.explosion = explosion;
    for (const item of this.model.items) item.mesh.visible = !hidden.includes(item.name);
    this.controls.lists.open(tab);
    this.#update();
    this.#writeCard();
  }

  /** @param {Data} data */
  load(data) {
    this.data = data;
    this.design = data.design;
    if (this.model.hasPartsOf(data)) this.#takeFindings();
    else this.#takeParts();
  }

  #takeParts() {
    const { view } = this;
    this.#chosen = null;
    this.#visit = null;
    this.#stop();
    this.ruler.clear();
    this.model.load(this.data);
    this.picture.standBack();
    this.controls = this.#layOut();
    this.view = view;
  }

  /** The parts are the same, as after their proof. So the picture stays, and so does what the user is doing. */
  #takeFindings() {
    const earlier = this.controls.lists;
    const lists = this.#newLists();
    this.model.loadFindings(this.data);
    this.controls.lists = lists;
    earlier.tabs.replaceWith(lists.tabs);
    earlier.node.replaceWith(lists.node);
    lists.search.value = earlier.search.value;
    lists.open(earlier.tab);
    if (this.#visit) this.#leave();
    else if (this.section.cut) this.#update();
    else this.#refresh();
  }

  /** @param {Omit<Check, "message"> & {message: string}} check */
  showCheck({ message, ...check }) {
    this.openCheck({ ...check, message: { en: message, id: message } });
  }

  /** @param {boolean} isShown */
  showLists(isShown) {
    this.node.classList.toggle("lists", isShown);
  }

  back() {
    if (this.ruler.taken.length) this.ruler.clear();
    else if (this.ruler.isOn) this.measure(false);
    else if (this.#chosen || this.#visit) this.#close();
    else this.run(false);
  }

  // The page

  #newLists() {
    /** @type {Tab[]} */
    const tabs = this.isEmbedded ? ["parts", "fits"] : ["parts", "fits", "checks", "values"];
    return new Lists({ data: this.data, model: this.model, tabs }, this);
  }

  #layOut() {
    const lists = this.#newLists();
    const tools = new Tools(this);
    const { canvas, marks, notice, isPossible } = this.picture;
    const overPicture = isPossible ? [viewButtons(this), hint()] : [];
    const main = element("main", {}, canvas, marks, notice, ...overPicture);
    canvas.ariaLabel = t("The model. The arrow keys turn it, and + and − zoom.");
    tools.node.disabled = !isPossible;
    document.title = said(this.data.title);
    this.node.classList.toggle("embedded", this.isEmbedded);
    const floating = [this.card, this.ruler.node];
    fill(this.node, !this.isEmbedded && titleBar(this), main, tools.node, lists.tabs, lists.node, ...floating);
    return { lists, tools };
  }

  #listen() {
    const { canvas } = this.picture;
    followGestures(canvas, this.camera, {
      onMove: () => this.#redraw(),
      onTap: (spot, isFinger) => this.#tap(spot, isFinger ? REACH.finger : REACH.mouse),
      onHover: (spot) => this.#hover(spot),
    });
    new ResizeObserver(() => this.#redraw()).observe(canvas);
    canvas.addEventListener("webglcontextrestored", () => this.#redraw());
    addEventListener("keydown", ({ key, target }) => {
      const { search } = this.controls.lists;
      if (key === "Escape" && !(target === search && search.value)) this.back();
    });
  }

  /** @param {Language} language */
  speak(language) {
    const { tab } = this.controls.lists;
    speak(language);
    this.controls = this.#layOut();
    this.controls.lists.open(tab);
    this.#update();
    this.#writeCard();
  }

  /**
   * On a narrow page the card and the reading lie over the list, so they make way.
   * @param {Tab} tab
   */
  openTab(tab) {
    const { lists } = this.controls;
    lists.open(tab);
    if (lists.isUnder(this.ruler.node)) this.measure(false);
    if (lists.isUnder(this.card)) this.#leave();
  }

  // From the state to the screen

  /** Put the parts where the state says, paint them and cut them. */
  #update() {
    const subject = this.#visit?.subject;
    const chosen = this.#chosen?.items ?? [];
    const isAtHome = !this.explosion && !this.turns;
    const lookOf = (/** @type {Item} */ item) =>
      chosen.includes(item) ? "chosen" : (subject?.lookOf?.(item) ?? "own");
    this.model.pose(this.explosion, this.turns);
    this.model.paint(lookOf, chosen, (isAtHome && subject?.clashes) || []);
    this.section.keepWithin(this.model.shown);
    this.section.update(this.model, isAtHome);
    this.ruler.forget(({ item }) => !item.mesh.visible || item.isGhost);
    this.#refresh();
    this.#redraw();
  }

  /** Set the controls, the lists and the reading from the state. */
  #refresh() {
    const subject = this.#visit?.subject;
    const chosen = this.#chosen?.items ?? (subject && !subject.check ? subject.items : []);
    this.controls.tools.refresh();
    this.controls.lists.refresh({ chosen, check: subject?.check });
    this.ruler.write(this.explosion > 0);
    this.picture.canvas.classList.toggle("measuring", this.ruler.isOn);
    this.#askForFrame();
  }

  #writeCard() {
    showCard(this.card, this.#chosen ? this.#cardOf(this.#chosen) : this.#visit?.subject.card(), () => this.#close());
    this.picture.place(this.card, this.#chosen?.items ?? []);
  }

  /** @param {Choice} choice */
  #cardOf(choice) {
    const subject = partSubject(choice, this.model);
    const card = subject.card();
    const hide = () => {
      this.#close();
      this.show(choice.items, false);
    };
    const actions = element(
      "p",
      { className: "actions" },
      button(t("Zoom to it"), () => this.#show(subject)),
      button(t("Only this"), () => this.isolate(choice.items)),
      button(t("Hide"), hide),
    );
    return { ...card, content: [...card.content, this.picture.isPossible && actions] };
  }

  #redraw() {
    this.#isStale = true;
    this.ruler.aim = null;
    this.#askForFrame();
  }

  #askForFrame() {
    if (!this.#isFrameAsked) requestAnimationFrame(() => this.#drawFrame());
    this.#isFrameAsked = true;
  }

  #drawFrame() {
    this.#isFrameAsked = false;
    if (this.#runningSince !== null) {
      this.turns = (TURNS_PER_SECOND * (performance.now() - this.#runningSince)) / 1000;
      this.#update();
    }
    if (this.#isStale) this.picture.draw(() => this.#showModel());
    if (this.#pointer && this.ruler.isOn) {
      const taken = featureAt(this, this.#pointer, REACH.mouse);
      this.ruler.aim = taken && { taken, at: this.#pointer };
    }
    this.#isStale = false;
    this.#pointer = null;
    const found = this.picture.isPossible ? rings(this.#chosen?.items ?? [], this.camera) : [];
    fill(this.picture.marks, ...found, ...this.ruler.marks(this.camera));
  }

  // The picture

  /**
   * @param {Spot} spot
   * @param {number} reach
   */
  #tap(spot, reach) {
    this.#pointer = null;
    if (this.ruler.isOn) {
      const taken = featureAt(this, spot, reach);
      if (taken) this.ruler.take(taken);
    } else if (this.picture.isPossible) {
      const item = itemAt(this, spot, reach);
      if (item) this.controls.lists.reveal(item);
      this.choose(item ? choiceOf(item) : null);
    }
  }

  /** @param {Spot | null} spot */
  #hover(spot) {
    if (!this.ruler.isOn) return;
    this.#pointer = spot;
    this.ruler.aim = null;
    this.#askForFrame();
  }

  #frameAll() {
    this.picture.frame(this.picture.outlineOf(this.model.shown), this.card);
    this.#redraw();
  }

  #showModel() {
    if (!this.model.shown.length) this.show(this.model.items, true);
    this.#frameAll();
  }

  /** @param {number[]} eye */
  lookFrom(eye) {
    this.camera.eye = vector(eye);
    this.#frameAll();
  }

  reset() {
    this.#chosen = null;
    this.#stop();
    this.ruler.switchTo(false);
    this.view = { ...this.view, cut: null, explosion: 0, hidden: [] };
    this.lookFrom(USUAL_EYE);
  }

  // The tools

  /** @param {number} explosion from 0 to 1 */
  explode(explosion) {
    this.explosion = explosion;
    this.#setCut(this.section.cut);
    this.#frameAll();
  }

  /** @param {Cut | null} cut */
  #setCut(cut) {
    this.section.cut = cut;
    this.ruler.forget(({ feature }) => Boolean(feature.isOfCut));
    this.#update();
    if (this.picture.isBlank) this.#frameAll();
  }

  /**
   * Through the middle of the chosen part, or of all that is shown, with the cut towards the eye.
   * @param {number[] | undefined} axis
   */
  cutAcross(axis) {
    const normal = vector(axis);
    if (normal.dot(this.camera.eye) < -1e-6) normal.negate();
    const place = middleOf(this.#chosen?.items ?? this.model.solid).dot(normal);
    this.#setCut(axis ? { normal: normal.toArray(), place } : null);
  }

  /** @param {number} place */
  moveCut(place) {
    this.#setCut(this.section.cut && { ...this.section.cut, place });
  }

  flipCut() {
    const { cut } = this.section;
    this.#setCut(cut && { normal: cut.normal.map((figure) => -figure), place: -cut.place });
  }

  /**
   * The machine is measured at rest, and no part shows through another meanwhile.
   * @param {boolean} isOn
   */
  measure(isOn) {
    this.ruler.switchTo(isOn);
    if (!isOn) return;
    this.#stop();
    this.choose(null);
  }

  get isRunning() {
    return this.#runningSince !== null;
  }

  /** @param {boolean} isOn */
  run(isOn) {
    this.#runningSince = isOn ? performance.now() - (1000 * this.turns) / TURNS_PER_SECOND : null;
    if (isOn) this.ruler.switchTo(false);
    this.#refresh();
  }

  /** At rest, as the checks saw it. */
  #stop() {
    this.#runningSince = null;
    this.turns = 0;
  }

  // Parts

  /**
   * @param {Item[]} items
   * @param {boolean} isShown
   */
  show(items, isShown) {
    for (const item of items) item.mesh.visible = isShown;
    this.#update();
  }

  /** @param {Item[]} items */
  isolate(items) {
    this.#leave();
    for (const item of this.model.items) item.mesh.visible = items.includes(item);
    this.#update();
    this.#frameAll();
  }

  /** @param {Choice | null} choice */
  choose(choice) {
    this.#chosen = choice;
    this.#update();
    this.#writeCard();
  }

  // Checks and fits

  /** @param {Check} check */
  openCheck(check) {
    const fit = this.data.fits.find((each) => each.check === check.id);
    const clashes = this.data.clashes.filter((each) => each.check === check.id);
    const show = (/** @type {Clash} */ shown) => this.#show(clashSubject(check, { clashes, shown, show }, this.model));
    if (clashes.length) show(clashes[0]);
    else this.#show(fit ? fitSubject(fit, check, this.model) : checkSubject(check, this.model));
  }

  /**
   * Each subject starts from the user's own view, so nothing is left of the one before it.
   * @param {Subject} subject
   */
  #show(subject) {
    const before = this.view;
    this.#leave();
    this.#visit = { subject, before };
    this.#writeCard();
    if (!subject.items.length) return this.#refresh();
    this.#stop();
    this.ruler.clear();
    this.explosion = 0;
    this.section.cut = subject.cut ?? null;
    if (subject.cut) this.camera.eye = vector(subject.cut.normal);
    for (const item of subject.items) item.mesh.visible = true;
    this.#update();
    this.picture.frame(extentOf(subject), this.card);
  }

  /** Close every card, and go back to the user's own view. */
  #leave() {
    const own = this.view;
    if (this.#visit?.subject.items.length) this.ruler.clear();
    this.#chosen = null;
    this.view = own;
  }

  /** Close the card that is on top. */
  #close() {
    if (this.#chosen) this.choose(null);
    else this.#leave();
  }
}
