// glTF-Transform's side of compare_gltf.py. Usage: gltf-transform.js REPORT FOLDER MODEL...
'use strict';

const fs = require('fs');
const path = require('path');
const { Logger, NodeIO } = require('@gltf-transform/core');
const { ALL_EXTENSIONS } = require('@gltf-transform/extensions');
const draco = require('draco3dgltf');
const MeshoptDecoder = require('meshoptimizer/decoder.cjs');

async function main([report, folder, ...models]) {
  await MeshoptDecoder.ready;
  const io = new NodeIO().setLogger(new Logger(Logger.Verbosity.SILENT)).registerExtensions(ALL_EXTENSIONS);
  io.registerDependencies({ 'draco3d.decoder': await draco.createDecoderModule(), 'meshopt.decoder': MeshoptDecoder });
  const done = [];
  const start = performance.now();
  for (const [number, model] of models.entries()) {
    try {
      const document = await io.read(model);
      // maxkit does not compress what it writes, so neither does this.
      const used = document.getRoot().listExtensionsUsed();
      used.filter((it) => /compression/.test(it.extensionName)).forEach((it) => it.dispose());
      await io.write(path.join(folder, `peer-${number}.glb`), document);
      done.push(model);
    } catch {
      // The report leaves it out.
    }
  }
  fs.writeFileSync(report, JSON.stringify({ seconds: (performance.now() - start) / 1000, done }));
}

main(process.argv.slice(2));
