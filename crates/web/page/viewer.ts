/** Draws a glTF file that maxkit wrote, and poses it. */

import * as three from "three";
import { RoomEnvironment } from "three/addons/environments/RoomEnvironment.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";

import { OrbitCamera } from "./camera.js";
import { checkerMaterial } from "./checker.js";

type Materials = three.Material | three.Material[];
type Drawn = three.Mesh<three.BufferGeometry, Materials>;

export class Viewer {
  readonly orbit: OrbitCamera;
  clips: three.AnimationClip[] = [];
  readonly #renderer: three.WebGLRenderer;
  readonly #scene = new three.Scene();
  readonly #checker = checkerMaterial();
  readonly #ownMaterials = new Map<Drawn, Materials>();
  #model: three.Object3D = new three.Group();
  #mixer = new three.AnimationMixer(this.#model);
  #isDrawPending = false;

  /** Throws if the browser has no WebGL 2. */
  constructor(private readonly canvas: HTMLCanvasElement) {
    this.#renderer = new three.WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.#renderer.toneMapping = three.NeutralToneMapping;
    const room = new three.PMREMGenerator(this.#renderer);
    this.#scene.environment = room.fromScene(new RoomEnvironment(), 0.04, 0.1, 100, { size: 64 }).texture;
    this.#scene.environmentIntensity = 0.55;
    const requestDraw = this.#requestDraw.bind(this);
    this.orbit = new OrbitCamera(canvas, requestDraw);
    const lamp = new three.DirectionalLight(0xffffff, 1.6);
    lamp.position.set(-0.5, 0.8, 1);
    this.#scene.add(this.orbit.camera.add(lamp, lamp.target));
    new ResizeObserver(requestDraw).observe(canvas);
  }

  /** Returns whether there is anything to see. */
  async show(glb: ArrayBuffer, keepsView: boolean): Promise<boolean> {
    // A model can name an image by any address, and none may be fetched.
    const manager = new three.LoadingManager();
    manager.setURLModifier((url) => (/^(blob|data):/.test(url) ? url : "data:,"));
    const gltf = await new GLTFLoader(manager).parseAsync(glb, "");
    this.#clear();
    // The loader gives no scene for a file without nodes.
    this.#model = gltf.scenes.length > 0 ? gltf.scene : new three.Group();
    this.#model.traverse((part) => {
      if (part instanceof three.Light) part.layers.disableAll();
      if ("geometry" in part) this.#adopt(part as Drawn);
    });
    this.#scene.add(this.#model);
    [this.clips, this.#mixer] = [gltf.animations, new three.AnimationMixer(this.#model)];
    this.orbit.prepare(this.#aspect());
    if (!keepsView) this.orbit.frame(this.#model);
    this.#requestDraw();
    return this.#ownMaterials.size > 0;
  }

  showChecker(isShown: boolean): void {
    for (const [part, own] of this.#ownMaterials) {
      part.material = isShown && "isMesh" in part ? this.#checker : own;
    }
    this.#requestDraw();
  }

  pose(clip: three.AnimationClip, seconds: number): void {
    const action = this.#mixer.clipAction(clip);
    if (!action.isScheduled()) this.#mixer.stopAllAction();
    action.play().time = seconds;
    this.#mixer.update(0);
    this.#requestDraw();
  }

  #adopt(part: Drawn): void {
    // The bounds of a skinned mesh do not follow its pose.
    part.frustumCulled = !("isSkinnedMesh" in part);
    for (const material of [part.material].flat()) material.side = three.DoubleSide;
    if ("isLine" in part) part.material = new three.LineBasicMaterial({ color: 0x7d8590 });
    this.#ownMaterials.set(part, part.material);
  }

  #clear(): void {
    this.#scene.remove(this.#model);
    for (const [part, materials] of this.#ownMaterials) {
      part.geometry.dispose();
      for (const material of [materials].flat()) {
        for (const value of Object.values(material)) {
          if (value instanceof three.Texture) value.dispose();
        }
        material.dispose();
      }
    }
    this.#ownMaterials.clear();
  }

  #aspect(): number {
    return Math.max(this.canvas.clientWidth, 1) / Math.max(this.canvas.clientHeight, 1);
  }

  #requestDraw(): void {
    if (this.#isDrawPending) return;
    this.#isDrawPending = true;
    requestAnimationFrame(() => {
      this.#isDrawPending = false;
      const { clientWidth: width, clientHeight: height } = this.canvas;
      const [size, ratio] = [this.#renderer.getSize(new three.Vector2()), Math.min(devicePixelRatio, 2)];
      if (size.x !== width || size.y !== height) this.#renderer.setDrawingBufferSize(width, height, ratio);
      this.orbit.prepare(this.#aspect());
      this.#renderer.render(this.#scene, this.orbit.camera);
    });
  }
}
