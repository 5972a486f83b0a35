// The first screen: the user's designs, and the kinds to start a new one from.

import { box, button, element } from "./dom.js";
import { attempt, dialog, go, nameOf, openButton, topBar } from "./frame.js";
import { server } from "./server.js";
import { language, said, t } from "./words.js";
import { allDesigns } from "./work.js";

const MOST_FACTS = 3; // on a design's card
const NOT_FACTS = /^(name|language|prices\.|times\.|shop\.(?!preset))/;
const FLAG = /^(true|false)$/; // which says nothing without its key

/**
 * A new design has its papers in the language of the page.
 * @param {KindCard} kind
 */
function begin(kind) {
  /** @type {Draft["given"]} */
  const given = kind.has_language && language !== "en" ? { language } : {};
  return attempt(said(kind.label), async () =>
    go("design", (await server.add({ kind: kind.name, given, held: "" })).id),
  );
}

/** @param {KindCard} kind */
function kindCard(kind) {
  const card = element(
    "button",
    { className: "kind", onclick: () => begin(kind) },
    element("img", { src: kind.picture, alt: "", width: 480, height: 360 }),
    element("b", {}, said(kind.label)),
    element("span", {}, said(kind.summary)),
  );
  card.dataset.kind = kind.name;
  return card;
}

/**
 * A few of the things that were given, to tell designs of one kind apart.
 * @param {Draft} draft
 * @param {KindCard[]} kinds
 */
export function factsOf({ kind, given }, kinds) {
  const options = kinds.find(({ name }) => name === kind)?.options ?? {};
  return Object.entries(given)
    .flatMap(([key, value]) => (!NOT_FACTS.test(key) && typeof value === "string" && !FLAG.test(value) ? value : []))
    .slice(0, MOST_FACTS)
    .map((value) => (Object.hasOwn(options, value) ? said(options[value]) : value))
    .join(" · ");
}

/**
 * @param {Shelved} design
 * @param {KindCard[]} kinds
 */
function designCard({ id, changed, draft }, kinds) {
  const name = nameOf(draft, kinds);
  const picture = kinds.find((kind) => kind.name === draft.kind)?.picture ?? "/page/pictures/other.svg";
  const when = new Date(1000 * changed).toLocaleString(language, { dateStyle: "medium", timeStyle: "short" });
  const askToDelete = () => {
    const remove = () =>
      attempt(t("Delete"), async () => {
        asking.close();
        await server.remove(id);
        card.remove();
      });
    const asking = dialog(
      t("Delete this design?"),
      element("p", {}, name),
      box(
        "buttons",
        button(t("Cancel"), () => asking.close()),
        button(t("Delete"), remove, { className: "danger" }),
      ),
    );
  };
  const texts = box("", element("b", {}, name), element("span", {}, factsOf(draft, kinds)), element("small", {}, when));
  const card = box(
    "design",
    element("a", { href: `#/design/${id}` }, element("img", { src: picture, alt: "" }), texts),
    button(t("Delete"), askToDelete, { icon: "bin", className: "bare" }),
  );
  return card;
}

/**
 * @param {KindCard[]} kinds
 * @returns {Promise<PageScreen>}
 */
export async function home(kinds) {
  const designs = await allDesigns();
  /** @type {(title: string, className: string, cards: HTMLElement[]) => HTMLElement | false} */
  const shelf = (title, className, cards) =>
    cards.length > 0 && element("section", {}, element("h2", {}, title), box(className, ...cards));
  const main = element(
    "main",
    {},
    element("h1", {}, t("What will you make?")),
    element(
      "p",
      { className: "lead" },
      t("Say what it must do and what you have. Bengkel sizes every part, checks it, and draws it for your shop."),
    ),
    shelf(
      t("Your designs"),
      "designs",
      designs.map((design) => designCard(design, kinds)),
    ),
    shelf(t("Machines"), "kinds machines", kinds.filter((kind) => kind.is_machine).map(kindCard)),
    shelf(t("Drives and parts"), "kinds", kinds.filter((kind) => !kind.is_machine).map(kindCard)),
  );
  document.title = "Bengkel";
  return { node: box("sheet", topBar(null, openButton()), main) };
}
