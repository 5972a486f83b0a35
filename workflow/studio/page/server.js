// Requests to the studio's server.

import { t } from "./words.js";

/** The server refused a request, and said why. */
export class Refusal extends Error {
  /** @param {string[]} problems */
  constructor(problems) {
    super(problems.join("\n"));
    this.problems = problems;
  }
}

/**
 * What to tell the user of an error of any request.
 * @param {unknown} error
 */
export function problemsOf(error) {
  return error instanceof Refusal ? error.problems : [t("The studio does not answer. Start it again.")];
}

/**
 * @param {string} method
 * @param {string} path
 * @param {unknown} content a file, or data to send as JSON
 * @param {AbortSignal} [signal]
 */
async function send(method, path, content, signal) {
  const body = content instanceof Blob ? content : JSON.stringify(content);
  const response = await fetch(`/api/${path}`, { method, body, signal });
  if (response.ok) return response;
  const answer = await response.json().catch(() => ({ problems: [`${response.status} ${response.statusText}`] }));
  throw new Refusal(answer.problems);
}

/**
 * @param {string} method
 * @param {string} path
 * @param {unknown} [content]
 */
async function ask(method, path, content) {
  return (await send(method, path, content)).json();
}

/**
 * Follow a job to its end. To abort the signal is to cancel the job, and no news comes after that.
 * @param {"follow" | "download" | "optimise"} job
 * @param {{draft: Draft, part?: string, printer?: Record<string, string>, aim?: string, seconds?: number}} content
 * @param {AbortSignal} signal
 * @param {(news: News) => void} onNews
 */
export async function stream(job, content, signal, onNews) {
  const response = await send("POST", job, content, signal);
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  while (reader) {
    const { done, value } = await reader.read();
    if (done) break;
    const lines = (unfinished + value).split("\n");
    unfinished = lines.pop() ?? "";
    for (const news of lines.map((line) => JSON.parse(line))) {
      signal.throwIfAborted();
      onNews(news);
      if (news.type === "end") return;
    }
  }
  throw new Error("The stream broke off.");
}

const MOST_UPLOADED = 20_000_001; // bytes: enough for the server to see that a file is over its greatest limit

/**
 * @param {string} path
 * @param {File} file
 */
function upload(path, file) {
  return ask("POST", `${path}?name=${encodeURIComponent(file.name)}`, file.slice(0, MOST_UPLOADED));
}

export const server = {
  /** @type {() => Promise<{kinds: KindCard[], settings: Settings}>} */
  start: () => ask("GET", "start"),
  /** @type {(settings: Settings) => Promise<unknown>} */
  remember: (settings) => ask("PUT", "settings", settings).catch(() => null),
  /** @type {(kind: string) => Promise<FormSpec>} */
  form: (kind) => ask("GET", `kinds/${encodeURIComponent(kind)}/form`),
  /** @type {() => Promise<Shelved[]>} */
  designs: () => ask("GET", "designs"),
  /** @type {(draft: Draft) => Promise<{id: string}>} */
  add: (draft) => ask("POST", "designs", { draft }),
  /** @type {(id: string) => Promise<Undoable | null>} */
  get: (id) => ask("GET", `designs/${encodeURIComponent(id)}`),
  /** @type {(id: string, work: Undoable) => Promise<unknown>} */
  put: (id, work) => ask("PUT", `designs/${id}`, work),
  /** @type {(id: string) => Promise<unknown>} */
  remove: (id) => ask("DELETE", `designs/${id}`),
  /** @type {(file: File) => Promise<{id: string}>} */
  open: (file) => upload("open", file),
  /** @type {(kind: string, file: File) => Promise<Changes>} */
  shop: (kind, file) => upload(`kinds/${encodeURIComponent(kind)}/shop`, file),
  /** @type {(draft: Draft) => Promise<{name: string, text: string}>} */
  toml: (draft) => ask("POST", "toml", { draft }),
};
