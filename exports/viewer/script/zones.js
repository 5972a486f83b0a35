// The limits of a fit: drawn as two tolerance zones about the hole's nominal size, and said in words.

import { element, svg } from "./dom.js";
import { CHOSEN_BLUE, MATE_ORANGE } from "./model.js";
import { figure, limit, t } from "./words.js";

// The drawing's sizes. Each zone has its limits at its outer side, where the nominal line does not reach.
const WIDTH = 280;
const TOP = 12;
const BOTTOM = 84;
const NAMES = 112;
const ZONE_WIDTH = 46;
const LINE_START = 66;
const THINNEST_ZONE = 1.5;
const TEXT_HEIGHT = 13;
const TEXT_GAP = 6;

/** @param {Fit} fit */
function sidesOf({ type, hole, shaft }) {
  return [
    { ...hole, name: `${t(type === "key" ? "Keyway" : "Hole")} ${hole.class}`, colour: CHOSEN_BLUE },
    { ...shaft, name: `${t(type === "key" ? "Key" : "Shaft")} ${shaft.class}`, colour: MATE_ORANGE },
  ];
}

/** @param {Fit} fit */
export function toleranceZones(fit) {
  const { hole, shaft } = fit;
  const low = Math.min(hole.size_mm, hole.least_mm, shaft.least_mm);
  const high = Math.max(hole.size_mm, hole.greatest_mm, shaft.greatest_mm);
  const level = (/** @type {number} */ size) => BOTTOM - ((BOTTOM - TOP) * (size - low)) / (high - low);
  const zones = sidesOf(fit).flatMap((side, isRight) => {
    const x = isRight ? WIDTH - LINE_START - ZONE_WIDTH : LINE_START;
    const top = level(side.greatest_mm);
    const height = Math.max(THINNEST_ZONE, level(side.least_mm) - top);
    const spread = Math.max(height, TEXT_HEIGHT) / 2;
    const middle = top + height / 2;
    const beside = { x: isRight ? x + ZONE_WIDTH + TEXT_GAP : x - TEXT_GAP, "text-anchor": isRight ? "start" : "end" };
    return [
      svg("rect", { class: "zone", x, y: top, width: ZONE_WIDTH, height, fill: side.colour }),
      svg("text", { ...beside, class: "limit", y: middle - spread }, limit(side.greatest_mm)),
      svg("text", { ...beside, class: "limit", y: middle + spread }, limit(side.least_mm)),
      svg("text", { x: x + ZONE_WIDTH / 2, y: NAMES - TEXT_HEIGHT / 2, "text-anchor": "middle" }, side.name),
    ];
  });
  const nominal = level(hole.size_mm);
  return svg(
    "svg",
    { class: "zones", viewBox: `0 -4 ${WIDTH} ${NAMES + 6}`, role: "img", "aria-label": t("The two tolerance zones") },
    ...zones,
    svg("line", { x1: LINE_START, x2: WIDTH - LINE_START, y1: nominal, y2: nominal }),
    svg("text", { x: WIDTH / 2, y: nominal - TEXT_HEIGHT * 0.7, "text-anchor": "middle" }, figure(hole.size_mm)),
  );
}

/** @param {Fit["clearance_mm"]} clearances an interference is negative */
function playOf([least, greatest]) {
  if (least >= 0) {
    return t("There is always play: {least} to {greatest} mm.", { least: limit(least), greatest: limit(greatest) });
  }
  if (greatest <= 0) {
    return t("It is always tight: by {least} to {greatest} mm.", { least: limit(-greatest), greatest: limit(-least) });
  }
  const sizes = { tight: limit(-least), play: limit(greatest) };
  return t("It may be up to {tight} mm tight, or have up to {play} mm of play.", sizes);
}

/** @param {Fit} fit */
export function limitsInWords(fit) {
  const sides = sidesOf(fit).map(({ name, least_mm, greatest_mm }) => {
    const fields = { side: name, least: limit(least_mm), greatest: limit(greatest_mm) };
    return t("{side}: at least {least} mm, at most {greatest} mm.", fields);
  });
  const lines = [...sides, playOf(fit.clearance_mm)];
  return element("div", { className: "limits" }, ...lines.map((line) => element("p", {}, line)));
}
