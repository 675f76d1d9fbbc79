#!/usr/bin/env node
// Checks that glTF files came through maxkit whole, with no code of maxkit's: the JSON is compared
// as it is, the data as glTF-Transform decodes it, and Khronos's validator may find no new error.
//
// Each line of standard input is a job: MODE, a tab, INPUT, a tab, OUTPUT. In the mode `mapped`,
// the first UV set must be there and may differ, and so may tangents; in `same`, nothing may.
'use strict';

const assert = require('assert');
const fs = require('fs');
const path = require('path');
const { Logger, NodeIO } = require('@gltf-transform/core');
const { ALL_EXTENSIONS } = require('@gltf-transform/extensions');
const draco = require('draco3dgltf');
const { errorsOf } = require('./validate-gltf.js');

const STORAGE = /draco_mesh_compression|meshopt_compression|mesh_quantization/;
const DECODED = ALL_EXTENSIONS.filter(({ EXTENSION_NAME: name }) => STORAGE.test(name) || /gpu_instancing/.test(name));
const [TRIANGLES, STRIP, FAN] = [4, 5, 6];

function same(what, found, expected) {
  assert.deepStrictEqual(found, expected, `${what}: ${show(found)} is not ${show(expected)}`);
}

const show = (value) => String(JSON.stringify(value)).slice(0, 300);

function near(what, found, expected, tolerance) {
  same(`${what}: length`, found.length, expected.length);
  const at = expected.findIndex((x, i) => !(Math.abs(found[i] - x) <= tolerance * Math.max(1, Math.abs(x))));
  assert(at < 0, `${what}[${at}]: ${found[at]} is not ${expected[at]}`);
}

// An object without the keys that only say where its data is, and without what is empty.
function without(object, ...keys) {
  const extensions = Object.entries(object.extensions ?? {}).filter(([name]) => !STORAGE.test(name));
  const entries = Object.entries({ ...object, extensions: extensions.length ? Object.fromEntries(extensions) : [] });
  const isEmpty = (value) => Array.isArray(value) && value.length === 0;
  return Object.fromEntries(entries.filter(([key, value]) => !keys.includes(key) && !isEmpty(value)));
}

function description(json) {
  const each = (list, keep) => (list ?? []).map(keep);
  const declared = (names) => (names ?? []).filter((name) => !STORAGE.test(name)).sort();
  const withoutInstances = (node) => JSON.parse(JSON.stringify(node, (key, value) =>
    key === 'EXT_mesh_gpu_instancing' ? Object.keys(value.attributes).sort() : value));
  return {
    ...without(json, 'accessors', 'bufferViews', 'buffers'),
    ...Object.fromEntries(['scenes', 'textures', 'samplers'].map((list) => [list, each(json[list], (it) => without(it))])),
    scene: json.scenes && json.scene,
    asset: without(json.asset, 'generator'),
    extensionsUsed: declared(json.extensionsUsed),
    extensionsRequired: declared(json.extensionsRequired),
    nodes: each(json.nodes, (node) => withoutInstances(without(node))),
    images: each(json.images, (image) => without(image, 'uri', 'bufferView', 'mimeType')),
    skins: each(json.skins, (skin) => without(skin, 'inverseBindMatrices')),
    meshes: each(json.meshes, (mesh) => ({
      ...without(mesh),
      primitives: each(mesh.primitives, (it) => without(it, 'attributes', 'indices', 'targets', 'mode')),
    })),
    animations: each(json.animations, (animation) => ({
      ...without(animation, 'samplers'),
      channels: each(animation.channels, (it) => ({ ...it, sampler: without(animation.samplers[it.sampler], 'input', 'output') })),
    })),
  };
}

// The vertex at each corner, or along a line.
function corners(primitive) {
  const count = primitive.getAttribute('POSITION').getCount();
  const list = Array.from(primitive.getIndices()?.getArray() ?? Array(count).keys());
  const triangles = (corner) => list.slice(2).map((_, at) => corner(at).map((i) => list[i]));
  if (primitive.getMode() === FAN) return triangles((at) => [at + 1, at + 2, 0]).flat();
  if (primitive.getMode() !== STRIP) return list;
  return triangles((at) => [at, at + 1 + (at % 2), at + 2 - (at % 2)]).filter((it) => new Set(it).size === 3).flat();
}

const values = (accessor, at = Array(accessor?.getCount() ?? 0).keys()) =>
  Array.from(at).flatMap((index) => accessor.getElement(index, []));

function comparePrimitive(where, found, expected, isMapped) {
  same(`${where} mode`, found.getMode(), Math.min(expected.getMode(), TRIANGLES));
  const remade = isMapped && found.getMode() === TRIANGLES ? ['TEXCOORD_0', 'TANGENT'] : [];
  const [ours, theirs] = [found, expected].map(corners);
  const compareSet = (where, a, b, added) => {
    same(`${where} attributes`, a.listSemantics().sort(), [...new Set([...b.listSemantics(), ...added])].sort());
    for (const name of b.listSemantics().filter((name) => !remade.includes(name))) {
      // UVs are flipped and flipped back, and normals stored in bytes may be made unit.
      const isCoarse = name === 'NORMAL' && b.getAttribute(name).getComponentSize() === 1;
      const tolerance = isCoarse ? 0.01 : 3e-7;
      near(`${where} ${name}`, values(a.getAttribute(name), ours), values(b.getAttribute(name), theirs), tolerance);
    }
  };
  compareSet(where, found, expected, remade.slice(0, 1));
  pairs(`${where} target`, found.listTargets(), expected.listTargets(), (where, a, b) => compareSet(where, a, b, []));
}

function pairs(what, found, expected, compare) {
  same(`${what} count`, found.length, expected.length);
  expected.forEach((item, at) => compare(`${what} ${at}`, found[at], item));
}

function compareData(found, expected, isMapped) {
  const numbers = (where, a, b) => near(where, values(a), values(b), 1e-7);
  pairs('mesh', found.listMeshes(), expected.listMeshes(), (where, a, b) =>
    pairs(`${where} primitive`, a.listPrimitives(), b.listPrimitives(), (where, a, b) => comparePrimitive(where, a, b, isMapped)));
  pairs('skin', found.listSkins(), expected.listSkins(), (where, a, b) =>
    numbers(where, a.getInverseBindMatrices(), b.getInverseBindMatrices()));
  pairs('animation', found.listAnimations(), expected.listAnimations(), (where, a, b) =>
    pairs(`${where} channel`, a.listChannels(), b.listChannels(), (where, a, b) => {
      numbers(`${where} times`, a.getSampler().getInput(), b.getSampler().getInput());
      numbers(`${where} values`, a.getSampler().getOutput(), b.getSampler().getOutput());
    }));
  pairs('image', found.listTextures(), expected.listTextures(), (where, a, b) =>
    assert(Buffer.from(a.getImage() ?? []).equals(Buffer.from(b.getImage() ?? [])), `${where} differs`));
  pairs('node', found.listNodes(), expected.listNodes(), (where, a, b) => {
    const [ours, theirs] = [a, b].map((node) => node.getExtension('EXT_mesh_gpu_instancing'));
    theirs?.listSemantics().forEach((name) => numbers(`${where} ${name}`, ours.getAttribute(name), theirs.getAttribute(name)));
  });
}

// The views that only an extension can name must have the same bytes under the same index.
function compareStrayViews(found, expected) {
  const bytes = ({ json, resources }, index) => {
    const { buffer, byteOffset = 0, byteLength } = json.bufferViews[index];
    const data = resources[json.buffers[buffer].uri ?? '@glb.bin'];
    return Buffer.from(data.subarray(byteOffset, byteOffset + byteLength)).toString('hex');
  };
  JSON.stringify(expected.json.extensions ?? {}, (key, value) => {
    const isView = /^(values|bufferView|arrayOffsets|stringOffsets)$/.test(key) && Number.isInteger(value);
    if (isView) same(`buffer view ${value}`, bytes(found, value), bytes(expected, value));
    return value;
  });
}

async function load(io, file) {
  const stored = await io.readAsJSON(file);
  const original = structuredClone(stored.json);
  // glTF-Transform refuses a later minor version, and what is required and unknown to it.
  stored.json.asset.version = '2.0';
  const known = new Set(DECODED.map((extension) => extension.EXTENSION_NAME));
  stored.json.extensionsRequired = stored.json.extensionsRequired?.filter((name) => known.has(name));
  const codes = (await errorsOf(file)).map((error) => error.split(': ')[1]);
  return { ...stored, description: description(original), codes, root: (await io.readJSON(stored)).getRoot() };
}

async function main() {
  const { MeshoptDecoder } = await import('meshoptimizer');
  await MeshoptDecoder.ready;
  const io = new NodeIO().setLogger(new Logger(Logger.Verbosity.SILENT)).setStrictResources(false);
  io.registerExtensions(DECODED);
  io.registerDependencies({ 'draco3d.decoder': await draco.createDecoderModule(), 'meshopt.decoder': MeshoptDecoder });
  const jobs = fs.readFileSync(0, 'utf8').split('\n').filter(Boolean).map((line) => line.split('\t'));
  let [failed, last] = [0, {}];
  for (const [mode, input, output] of jobs) {
    try {
      if (last.input !== input) last = { input, file: await load(io, input) };
      const [found, expected] = [await load(io, output), last.file];
      for (const key of Object.keys({ ...found.description, ...expected.description })) {
        const [a, b] = [found, expected].map((file) => file.description[key]);
        if (Array.isArray(a) && Array.isArray(b)) pairs(key, a, b, same);
        else same(key, a, b);
      }
      compareData(found.root, expected.root, mode === 'mapped');
      compareStrayViews(found, expected);
      same('new errors', found.codes.filter((code) => !expected.codes.includes(code)), []);
    } catch (cause) {
      console.error(`${input} -> ${path.basename(output)}: ${cause.message}`);
      failed += 1;
    }
  }
  console.log(`${jobs.length - failed} of ${jobs.length} files are whole`);
  if (failed > 0 || jobs.length === 0) process.exitCode = 1;
}

main();
