// One finger or the left button turns the model. Two fingers, another button or Shift move it.

/** @import { Camera } from "./camera.js" */

const TAP_PIXELS = { mouse: 5, finger: 12 }; // a pointer that moves further is dragging
const ZOOM_PER_LINE = 0.05; // of the wheel
const ZOOM_PER_PIXEL = 0.0015;
const KEY_PIXELS = 30;
/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** @type {Record<string, number>} */
const KEY_ZOOMS = { "+": 0.8, "=": 0.8, "-": 1.25 };

/**
 * @typedef {object} Listeners
 * @property {() => void} onMove the camera has moved
 * @property {(spot: Spot, isFinger: boolean) => void} onTap
 * @property {(spot: Spot | null) => void} onHover
 */

/**
 * @param {Spot} a
 * @param {Spot} b
 */
function apart(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Camera} camera
 * @param {Listeners} listeners
 */
export function followGestures(canvas, camera, { onMove, onTap, onHover }) {
  /** @type {Map<number, Spot>} Where each pointer that is down has taken the camera to. */
  const pointers = new Map();
  let mayBeTap = false;

  /** @param {MouseEvent} event */
  function spotOf({ clientX, clientY }) {
    const { left, top } = canvas.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  /**
   * @param {PointerEvent} event
   * @param {Spot} before
   */
  function drag(event, before) {
    const now = spotOf(event);
    if (mayBeTap && apart(before, now) < TAP_PIXELS[event.pointerType === "touch" ? "finger" : "mouse"]) return;
    mayBeTap = false;
    const dx = now.x - before.x;
    const dy = now.y - before.y;
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      const middle = { x: (now.x + other.x) / 2, y: (now.y + other.y) / 2 };
      camera.pan(dx / 2, dy / 2);
      camera.zoom((apart(before, other) || 1) / (apart(now, other) || 1), middle);
    } else if (event.buttons > 1 || event.shiftKey) camera.pan(dx, dy);
    else camera.orbit(dx, dy);
    pointers.set(event.pointerId, now);
    onMove();
  }

  canvas.onpointerdown = (event) => {
    mayBeTap = !pointers.size && !event.button;
    pointers.set(event.pointerId, spotOf(event));
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = (event) => {
    const before = pointers.get(event.pointerId);
    if (before) drag(event, before);
    else onHover(spotOf(event));
  };
  canvas.onpointerup = (event) => {
    const pressed = pointers.get(event.pointerId);
    pointers.delete(event.pointerId);
    if (pressed && mayBeTap) onTap(pressed, event.pointerType === "touch");
  };
  canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
  canvas.onpointerleave = () => onHover(null);
  canvas.oncontextmenu = (event) => event.preventDefault();
  canvas.onwheel = (event) => {
    event.preventDefault();
    camera.zoom(Math.exp(event.deltaY * (event.deltaMode ? ZOOM_PER_LINE : ZOOM_PER_PIXEL)), spotOf(event));
    onMove();
  };
  canvas.onkeydown = (event) => {
    const { width, height } = camera.area;
    const [dx, dy] = ARROWS[event.key] ?? [];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in ARROWS) camera[event.shiftKey ? "pan" : "orbit"](KEY_PIXELS * dx, KEY_PIXELS * dy);
    else if (event.key in KEY_ZOOMS) camera.zoom(KEY_ZOOMS[event.key], { x: width / 2, y: height / 2 });
    else return;
    event.preventDefault();
    onMove();
  };
}
