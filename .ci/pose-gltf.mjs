#!/usr/bin/env node
// Plays glTF files in three.js, and prints where their vertices are in the world.
//
// Each line of standard input is a job in JSON: {file, animation: index or null, time}. Each line of
// the output is the answer: for each node with triangles, by index, the place of every corner.
import fs from 'node:fs';
import { AnimationMixer, LoopOnce, Texture, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';

async function load(file) {
  // There is no browser to decode images.
  const loader = new GLTFLoader().register(() => ({ name: 'no images', loadTexture: async () => new Texture() }));
  return loader.parseAsync(new Uint8Array(fs.readFileSync(file)).buffer, '');
}

function pose(gltf, animation, time) {
  if (animation !== null) {
    const mixer = new AnimationMixer(gltf.scene);
    const action = mixer.clipAction(gltf.animations[animation]).setLoop(LoopOnce);
    action.clampWhenFinished = true;
    action.play();
    mixer.setTime(time);
  }
  gltf.scene.updateMatrixWorld(true);
  const nodeOf = (object) => gltf.parser.associations.get(object)?.nodes;
  const corners = {};
  gltf.scene.traverse((object) => {
    if (!object.isMesh) return;
    const { index, attributes } = object.geometry;
    const list = (corners[nodeOf(object) ?? nodeOf(object.parent)] ??= []);
    for (const vertex of index?.array ?? Array(attributes.position.count).keys()) {
      list.push(object.getVertexPosition(vertex, new Vector3()).applyMatrix4(object.matrixWorld).toArray());
    }
  });
  return corners;
}

for (const line of fs.readFileSync(0, 'utf8').split('\n').filter(Boolean)) {
  const { file, animation, time } = JSON.parse(line);
  console.log(JSON.stringify(pose(await load(file), animation, time)));
}
