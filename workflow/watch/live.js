// Added to the viewer by `bengkel build --watch`: it reloads the page for each new model, and keeps the view.

function watch(shownVersion) {
  const STORED = "bengkel-view";
  const banner = Object.assign(document.createElement("output"), { id: "watch", hidden: true });
  banner.style.cssText =
    "position: fixed; top: 90px; left: 8px; max-width: min(640px, 90vw); max-height: 60vh; overflow: auto; padding: 8px 12px; color: #fff; border-radius: 5px; white-space: pre-wrap; font: 14px/1.4 system-ui, sans-serif";
  document.body.append(banner);

  function say(text, isError) {
    Object.assign(banner, { textContent: text, hidden: !text });
    banner.style.background = isError ? "#c2241b" : "#1e2024";
  }

  addEventListener("pagehide", () => window.viewer && sessionStorage.setItem(STORED, JSON.stringify(viewer.view)));
  addEventListener("DOMContentLoaded", () => {
    if (window.viewer && sessionStorage.getItem(STORED)) viewer.view = JSON.parse(sessionStorage.getItem(STORED));
  });

  const events = new EventSource("/events");
  events.onerror = () => say("Bengkel has stopped watching, so this model may be out of date.", true);
  events.onmessage = ({ data }) => {
    const { version, message, is_error } = JSON.parse(data);
    if (version === shownVersion) return say(message, is_error);
    events.close();
    location.reload();
  };
}
