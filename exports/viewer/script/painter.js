// Drawing with WebGL. Nothing else in the viewer needs it.

import { THROUGH_LAYER } from "./model.js";

/** @import { Camera } from "./camera.js" */

const BACKGROUND = "#fafaf8";
const FULL_LIGHT = Math.PI; // the strength at which a lamp shows a colour at its own brightness
const AMBIENT_STRENGTH = 0.6;
const LAMP_STRENGTH = 0.55;
const FINEST_PIXEL_RATIO = 2;
const SOFTWARE = /SwiftShader|llvmpipe|Basic Render/; // in the names of the usual stand-ins for a graphics card
const SAMPLES = 4; // in each pixel of a smooth picture
const REST_MS = 400; // for which a rough picture must stand before it is smoothed

function hasGraphicsCard() {
  const trial = document.createElement("canvas").getContext("webgl2", { failIfMajorPerformanceCaveat: true });
  const facts = trial?.getExtension("WEBGL_debug_renderer_info");
  const name = facts ? trial?.getParameter(facts.UNMASKED_RENDERER_WEBGL) : "";
  trial?.getExtension("WEBGL_lose_context")?.loseContext();
  return Boolean(trial) && !SOFTWARE.test(name);
}

export class Painter {
  #lens = new THREE.OrthographicCamera();
  #scene = new THREE.Scene();
  #renderer;
  /** @type {THREE.WebGLRenderTarget | null} Where a picture is smoothed, if the canvas does not do that. */
  #smoother;
  #resting = 0;

  /**
   * Null where the browser has no WebGL 2. With no graphics card, smooth edges take three times as long as rough ones.
   * @param {HTMLCanvasElement} canvas
   * @param {THREE.Object3D[]} things
   * @param {boolean} mayBeRough whether such a browser may show each picture rough first
   */
  static start(canvas, things, mayBeRough) {
    const isRoughFirst = mayBeRough && !hasGraphicsCard();
    const context = canvas.getContext("webgl2", { antialias: !isRoughFirst, alpha: false });
    return context && new Painter(new THREE.WebGLRenderer({ canvas, context }), things, isRoughFirst);
  }

  /**
   * @param {THREE.WebGLRenderer} renderer
   * @param {THREE.Object3D[]} things
   * @param {boolean} isRoughFirst
   */
  constructor(renderer, things, isRoughFirst) {
    this.#renderer = renderer;
    this.#smoother = isRoughFirst ? new THREE.WebGLRenderTarget(1, 1, { samples: SAMPLES }) : null;
    renderer.outputColorSpace = THREE.LinearSRGBColorSpace;
    renderer.localClippingEnabled = true;
    renderer.autoClear = false;
    renderer.setClearColor(BACKGROUND);
    const daylight = new THREE.AmbientLight("#ffffff", AMBIENT_STRENGTH * FULL_LIGHT);
    const lamp = new THREE.DirectionalLight("#ffffff", LAMP_STRENGTH * FULL_LIGHT);
    lamp.position.set(-0.35, 0.6, 0.72); // above the eye, and to its left
    for (const light of [daylight, lamp]) light.layers.enable(THROUGH_LAYER);
    this.#scene.add(...things, daylight, this.#lens.add(lamp, lamp.target));
  }

  /** @param {Camera} camera */
  #follow(camera) {
    const { width, height } = camera.area;
    const ratio = Math.min(devicePixelRatio, FINEST_PIXEL_RATIO);
    const canvas = this.#renderer.domElement;
    if (canvas.width !== Math.floor(width * ratio) || canvas.height !== Math.floor(height * ratio)) {
      this.#renderer.setDrawingBufferSize(width, height, ratio);
    }
    const right = (width * camera.mmPerPixel) / 2;
    const top = (height * camera.mmPerPixel) / 2;
    Object.assign(this.#lens, { left: -right, right, top, bottom: -top, near: 0, far: 2 * camera.reach });
    this.#lens.position.copy(camera.target).addScaledVector(camera.eye, camera.reach);
    this.#lens.setRotationFromMatrix(camera.facing);
    this.#lens.updateProjectionMatrix();
  }

  /** @param {Camera} camera */
  paint(camera) {
    const smoother = this.#smoother;
    this.#follow(camera);
    this.#render();
    clearTimeout(this.#resting);
    if (smoother) this.#resting = setTimeout(() => this.#smooth(smoother), REST_MS);
  }

  /** @param {THREE.WebGLRenderTarget} smoother */
  #smooth(smoother) {
    const { width, height } = this.#renderer.domElement;
    smoother.setSize(width, height);
    this.#renderer.setRenderTarget(smoother);
    this.#render();
    this.#renderer.setRenderTarget(null);
    this.#renderer.render(Object.assign(new THREE.Scene(), { background: smoother.texture }), this.#lens);
  }

  #render() {
    this.#renderer.clear();
    this.#lens.layers.set(0);
    this.#renderer.render(this.#scene, this.#lens);
    this.#renderer.clearDepth();
    this.#lens.layers.set(THROUGH_LAYER);
    this.#renderer.render(this.#scene, this.#lens);
  }
}
