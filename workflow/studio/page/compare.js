// Two designs side by side: their models, their totals, and where they differ.

import { box, button, element, fill } from "./dom.js";
import { Findings } from "./findings.js";
import { attempt, go, nameOf, topBar } from "./frame.js";
import { factsOf } from "./home.js";
import { server } from "./server.js";
import { Stage } from "./stage.js";
import { costOf, massOf, verdict } from "./totals.js";
import { said, t } from "./words.js";
import { allDesigns } from "./work.js";

/**
 * @param {string} label
 * @param {import("./dom.js").Child[]} cells
 */
function row(label, cells) {
  const node = element("tr", {}, element("th", {}, label), ...cells.map((cell) => element("td", {}, cell)));
  node.classList.toggle("differs", new Set([...node.querySelectorAll("td")].map((cell) => cell.textContent)).size > 1);
  return node;
}

/** @param {Findings} findings */
function troubles({ now, checks }) {
  const texts = [
    ...(now.refused?.problems.map(({ text }) => text) ?? []),
    ...checks.filter((check) => check.status === "fail").map((check) => said(check.finding)),
  ];
  return box("", ...texts.map((text) => element("p", {}, text)));
}

/**
 * The main values of either design, and then every other one that differs.
 * @param {Findings[]} sides
 */
function valueRows(sides) {
  const sized = sides.flatMap(({ now }) => now.sized ?? []);
  const values = new Map(sized.flatMap((each) => Object.entries(each.values)));
  const main = new Set(sized.flatMap((each) => each.main));
  /** @param {string} key */
  const rowOf = (key) => {
    const texts = sides.map(({ now }) => now.sized?.values[key]?.text);
    const label = values.get(key)?.label;
    const node = row(
      label ? said(label) : key,
      texts.map((text) => (text ? said(text) : "–")),
    );
    node.dataset.value = key;
    return node;
  };
  const shared = [...values.keys()].filter((key) => sides.every(({ now }) => now.sized?.values[key]));
  const others = shared.filter((key) => !main.has(key) && key !== "name").map(rowOf);
  return [[...main].map(rowOf), others.filter((node) => node.classList.contains("differs"))];
}

/**
 * @param {string[]} names
 * @param {Findings[]} sides
 */
function table(names, sides) {
  const [main, others] = valueRows(sides);
  /** @type {(title: string, rows: HTMLElement[]) => HTMLElement | false} */
  const part = (title, rows) =>
    rows.length > 0 &&
    element("tbody", {}, element("tr", { className: "part" }, element("th", { colSpan: 3 }, title)), ...rows);
  const hasTroubles = sides.some((side) => ["fail", "refused"].includes(side.verdict));
  const totals = element(
    "tbody",
    {},
    row(t("Checks"), sides.map(verdict)),
    hasTroubles && row(t("What fails"), sides.map(troubles)),
    row(t("Mass"), sides.map(massOf)),
    row(t("Cost"), sides.map(costOf)),
  );
  return element(
    "table",
    { className: "values" },
    element("thead", {}, element("tr", {}, ...["", ...names].map((name) => element("th", {}, name)))),
    totals,
    part(t("Main values"), main),
    part(t("Other differences"), others),
  );
}

/**
 * @param {Shelved} design
 * @param {KindCard[]} kinds
 */
function copyButton({ draft }, kinds) {
  const name = t("Copy of {name}", { name: nameOf(draft, kinds) });
  const copy = { kind: draft.kind, given: { ...draft.given, name }, held: "" };
  const begin = () => attempt(t("Compare"), async () => go("design", (await server.add(copy)).id));
  return button(t("Make a copy to change"), begin, { icon: "plus" });
}

/**
 * With one id, the other side is the newest other design, of the same kind if there is one.
 * @param {KindCard[]} kinds
 * @param {string[]} ids
 * @returns {Promise<PageScreen | null>}
 */
export async function compare(kinds, ids) {
  const designs = (await allDesigns()).filter(({ draft }) => kinds.some(({ name }) => name === draft.kind));
  const [first, named] = ids.map((id) => designs.find((design) => design.id === id));
  if (!first) return null;
  const rest = designs.filter((design) => design !== first);
  const second = named ?? rest.find(({ draft }) => draft.kind === first.draft.kind) ?? rest.at(0);
  const pair = second ? [first, second] : [first];

  const names = pair.map(({ draft }) => nameOf(draft, kinds));
  const differences = box("differences");
  const sides = pair.map((design, place) => {
    const kind = /** @type {KindCard} */ (kinds.find(({ name }) => name === design.draft.kind));
    const findings = new Findings(kind, (type) => {
      stage.show();
      if (type !== "progress")
        fill(
          differences,
          table(
            names,
            sides.map((side) => side.findings),
          ),
        );
    });
    const stage = new Stage(`${design.id} beside another`, findings);
    const options = designs.map(
      ({ id, draft }) => new Option([nameOf(draft, kinds), factsOf(draft, kinds)].filter(Boolean).join(" · "), id),
    );
    const choice = element("select", {}, ...options);
    choice.value = design.id;
    choice.setAttribute("aria-label", t("Design"));
    choice.onchange = () => go("compare", ...pair.map(({ id }, k) => (k === place ? choice.value : id)));
    const edit = button(t("Edit"), () => go("design", design.id), { icon: "sliders" });
    return { design, findings, node: box("side", box("head", choice, edit), stage.node) };
  });
  for (const { design, findings } of sides) findings.follow(design.draft);

  const alone =
    !second && box("side alone", element("p", {}, t("You have no other design yet.")), copyButton(first, kinds));
  const main = element("main", {}, box("sides", ...sides.map((side) => side.node), alone), differences);
  document.title = `${t("Compare")} · Bengkel`;
  return {
    node: box("sheet compare", topBar(element("h1", {}, t("Compare")), second && copyButton(first, kinds)), main),
    leave() {
      for (const { findings } of sides) findings.stop();
    },
  };
}
