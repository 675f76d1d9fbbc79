/** The camera, which orbits by pointer and by keyboard. */

import { Box3, type Object3D, PerspectiveCamera, Sphere, Spherical, Vector3 } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";

const TURN = Math.PI / 24;
const FIELD_OF_VIEW_DEGREES = 35;
/** The change of heading and of tilt, and the factor of the distance. */
const KEYS: Record<string, [number, number, number] | undefined> = {
  ArrowLeft: [-TURN, 0, 1],
  ArrowRight: [TURN, 0, 1],
  ArrowUp: [0, -TURN, 1],
  ArrowDown: [0, TURN, 1],
  "+": [0, 0, 0.85],
  "=": [0, 0, 0.85],
  "-": [0, 0, 1 / 0.85],
};

export class OrbitCamera {
  readonly camera = new PerspectiveCamera(FIELD_OF_VIEW_DEGREES);
  readonly #controls: OrbitControls;
  readonly #bounds = new Sphere(new Vector3(), 1);

  constructor(canvas: HTMLCanvasElement, onChange: () => void) {
    this.#controls = new OrbitControls(this.camera, canvas);
    this.#controls.addEventListener("change", onChange);
    canvas.addEventListener("keydown", (event) => {
      const move = KEYS[event.key];
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (move) this.#orbit(...move);
      else if (event.key === "Home") this.reset();
      else return;
      event.preventDefault();
    });
  }

  frame(model: Object3D): void {
    new Box3().setFromObject(model, true).getBoundingSphere(this.#bounds);
    if (!(this.#bounds.radius > 0 && Number.isFinite(this.#bounds.radius))) this.#bounds.radius = 1;
    this.reset();
  }

  reset(): void {
    const slope = Math.tan((FIELD_OF_VIEW_DEGREES * Math.PI) / 360) * Math.min(this.camera.aspect, 1);
    const { center, radius } = this.#bounds;
    this.#controls.target.copy(center);
    this.camera.position.setFromSphericalCoords(radius / slope, 1.15, 0.5).add(center);
    this.#controls.update();
  }

  /** Fits the picture's shape and the clipping planes to the view as it is now. */
  prepare(aspect: number): void {
    const distance = this.camera.position.distanceTo(this.#controls.target);
    const far = (this.camera.position.distanceTo(this.#bounds.center) + this.#bounds.radius) * 8;
    Object.assign(this.camera, { aspect, near: distance / 100, far }).updateProjectionMatrix();
  }

  #orbit(heading: number, tilt: number, factor: number): void {
    const { position } = this.camera;
    const place = new Spherical().setFromVector3(position.sub(this.#controls.target));
    place.set(place.radius * factor, place.phi + tilt, place.theta + heading).makeSafe();
    position.setFromSpherical(place).add(this.#controls.target);
    this.#controls.update();
  }
}
