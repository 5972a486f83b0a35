// All that another page may use of the viewer. The studio shows it in a frame, and `build --watch` reloads it.
//
// An address that ends in `#embedded=id` or `#embedded=en` gives the viewer in that language, without its title,
// checks and values. `window.viewer` is there by the time of the page's DOMContentLoaded.

interface Viewer {
  /**
   * How the user has set things, as plain data that can be given to the viewer of a changed design.
   * While a check or a fit is shown, this is the view from before it.
   */
  view: unknown;
  /** Show a changed design, in the same view and from the next frame on. `data` is what `json_of` in page.py writes. */
  load(data: unknown): void;
  /** Show a check's card and its parts, which are named as instances. A fit or a clash is found by the check's id. */
  showCheck(check: { id: string; status: "pass" | "warn" | "fail"; message: string; parts: string[] }): void;
  /** Show or hide the lists of parts and fits. */
  showLists(isShown: boolean): void;
  /** Close what was opened last, as Escape does. */
  back(): void;
}

interface Window {
  viewer?: Viewer;
}
