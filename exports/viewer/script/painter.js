// Drawing with WebGL. Nothing else in the viewer needs it.

import { THROUGH_LAYER } from "./model.js";

/** @import { Camera } from "./camera.js" */

const BACKGROUND = "#fafaf8";
const FULL_LIGHT = Math.PI; // the strength at which a lamp shows a colour at its own brightness
const AMBIENT_STRENGTH = 0.6;
const LAMP_STRENGTH = 0.55;
const FINEST_PIXEL_RATIO = 2;

export class Painter {
  #lens = new THREE.OrthographicCamera();
  #scene = new THREE.Scene();
  #renderer;

  /**
   * Null where the browser has no WebGL 2.
   * @param {HTMLCanvasElement} canvas
   * @param {THREE.Object3D[]} things
   */
  static start(canvas, things) {
    const context = canvas.getContext("webgl2", { antialias: true, alpha: false });
    return context && new Painter(new THREE.WebGLRenderer({ canvas, context }), things);
  }

  /**
   * @param {THREE.WebGLRenderer} renderer
   * @param {THREE.Object3D[]} things
   */
  constructor(renderer, things) {
    this.#renderer = renderer;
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
    this.#follow(camera);
    this.#renderer.clear();
    this.#lens.layers.set(0);
    this.#renderer.render(this.#scene, this.#lens);
    this.#renderer.clearDepth();
    this.#lens.layers.set(THROUGH_LAYER);
    this.#renderer.render(this.#scene, this.#lens);
  }
}
