// Start the viewer, alone or as part of another page.

import { Viewer } from "./viewer.js";

/** @type {Data} */
const data = JSON.parse(document.getElementById("data")?.textContent ?? "");
const embedded = new URLSearchParams(location.hash.slice(1)).get("embedded");
const language = embedded === "en" || embedded === "id" ? embedded : data.language;

window.viewer = new Viewer(data, { language, isEmbedded: embedded !== null });
