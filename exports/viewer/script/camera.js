// A parallel camera with Z up.

import { vector } from "./space.js";

export const USUAL_EYE = [1, -0.85, 0.6]; // towards the eye, on the drive's side
const FRAME_MARGIN = 1.12; // the view is so much larger than what it frames
const PIXELS_PER_RADIAN = 150;
const QUARTER_TURN = Math.PI / 2;
const LEAST_SPAN = 0.4; // mm, at the closest zoom

export class Camera {
  target = vector();
  /** Of the eye, in radians: around Z from X, and above the level. */
  bearing = 0;
  height = 0;
  /** The width and the height, in mm, that stay in view whatever the size of the picture. */
  span = [1, 1];

  /**
   * @param {HTMLElement} picture
   * @param {number} reach the distance from the eye to its target, in mm
   */
  constructor(picture, reach) {
    this.picture = picture;
    this.reach = reach;
  }

  /** @returns {CameraView} */
  get view() {
    return { target: this.target.toArray(), bearing: this.bearing, height: this.height, span: this.span };
  }

  set view({ target, bearing, height, span }) {
    Object.assign(this, { target: vector(target), bearing, height, span });
  }

  /** @returns {Area} */
  get area() {
    return { x: 0, y: 0, width: this.picture.clientWidth || 1, height: this.picture.clientHeight || 1 };
  }

  get mmPerPixel() {
    const { width, height } = this.area;
    return Math.max(this.span[0] / width, this.span[1] / height);
  }

  get eye() {
    const level = Math.cos(this.height);
    return vector([level * Math.cos(this.bearing), level * Math.sin(this.bearing), Math.sin(this.height)]);
  }

  /** From straight above or below, X points to the right. */
  set eye({ x, y, z }) {
    const level = Math.hypot(x, y);
    this.bearing = level > 1e-6 ? Math.atan2(y, x) : -QUARTER_TURN;
    this.height = Math.atan2(z, level);
  }

  /** Its x points to the right, its y up and its z to the eye. */
  get facing() {
    const right = vector([-Math.sin(this.bearing), Math.cos(this.bearing), 0]);
    return new THREE.Matrix4().makeBasis(right, this.eye.cross(right), this.eye);
  }

  /** From the model to pixels: x from the picture's left, y from its top, and z towards the eye. */
  get toScreen() {
    const { width, height } = this.area;
    const scale = 1 / this.mmPerPixel;
    const inPixels = new THREE.Matrix4().makeScale(scale, -scale, scale).setPosition(width / 2, height / 2, 0);
    return inPixels.multiply(this.facing.setPosition(this.target).invert());
  }

  /**
   * Fill the picture with some points, or only the part of it that is `free`.
   * @param {THREE.Vector3[]} points
   * @param {Area} [free]
   */
  frame(points, free) {
    if (!points.length) return;
    const turn = this.facing.invert();
    const seen = new THREE.Box3().setFromPoints(points.map((point) => point.clone().applyMatrix4(turn)));
    const { x, y } = seen.getSize(vector()).multiplyScalar(FRAME_MARGIN);
    this.target = seen.getCenter(vector()).applyMatrix4(this.facing);
    this.span = [Math.max(LEAST_SPAN, x), Math.max(LEAST_SPAN, y)];
    if (!free) return;
    const { width, height } = this.area;
    this.#setScale(Math.max(this.span[0] / free.width, this.span[1] / free.height));
    this.pan(free.x + (free.width - width) / 2, free.y + (free.height - height) / 2);
  }

  /**
   * All that is now in the picture will stay in it.
   * @param {number} mmPerPixel
   */
  #setScale(mmPerPixel) {
    const { width, height } = this.area;
    this.span = [width * mmPerPixel, height * mmPerPixel];
  }

  /**
   * @param {number} dx in pixels
   * @param {number} dy
   */
  orbit(dx, dy) {
    this.#setScale(this.mmPerPixel);
    this.bearing -= dx / PIXELS_PER_RADIAN;
    this.height = THREE.MathUtils.clamp(this.height + dy / PIXELS_PER_RADIAN, -QUARTER_TURN, QUARTER_TURN);
  }

  /**
   * @param {number} dx in pixels
   * @param {number} dy
   */
  pan(dx, dy) {
    this.#setScale(this.mmPerPixel);
    this.target.add(vector([-dx, dy, 0]).multiplyScalar(this.mmPerPixel).applyMatrix4(this.facing));
  }

  /**
   * @param {number} factor by which more is seen
   * @param {Spot} still what is here stays here
   */
  zoom(factor, still) {
    const { width, height } = this.area;
    const dx = still.x - width / 2;
    const dy = still.y - height / 2;
    this.pan(-dx, -dy);
    this.#setScale(THREE.MathUtils.clamp(factor * this.span[1], LEAST_SPAN, 2 * this.reach) / height);
    this.pan(dx, dy);
  }
}
