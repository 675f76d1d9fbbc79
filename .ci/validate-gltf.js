#!/usr/bin/env node
// Runs Khronos's glTF validator on files, or on every .gltf and .glb below a folder.
// Exits 1 if any has an error or none is found. Run `npm install` in this folder first.
'use strict';

const fs = require('fs');
const path = require('path');
const validator = require('gltf-validator');

const ERROR = 0;

function models(target) {
  if (!fs.statSync(target).isDirectory()) return [target];
  return fs
    .readdirSync(target, { recursive: true })
    .filter((name) => /\.(gltf|glb)$/i.test(name))
    .sort()
    .map((name) => path.join(target, name));
}

async function errorsOf(file) {
  const beside = (uri) => path.resolve(path.dirname(file), decodeURIComponent(uri));
  try {
    const report = await validator.validateBytes(new Uint8Array(fs.readFileSync(file)), {
      maxIssues: 0,
      externalResourceFunction: async (uri) => new Uint8Array(fs.readFileSync(beside(uri))),
    });
    return report.issues.messages
      .filter((issue) => issue.severity === ERROR)
      .map((issue) => `${issue.pointer ?? issue.offset}: ${issue.code}: ${issue.message}`);
  } catch (cause) {
    return [String(cause)];
  }
}

async function main() {
  const files = process.argv.slice(2).flatMap(models);
  if (files.length === 0) throw new Error('no models found; usage: validate-gltf.js FILE|FOLDER...');
  let failed = 0;
  for (const file of files) {
    const errors = await errorsOf(file);
    for (const error of errors.slice(0, 20)) console.error(`${file}: ${error}`);
    if (errors.length > 0) failed += 1;
  }
  console.log(`${files.length - failed} of ${files.length} files are valid`);
  if (failed > 0) process.exitCode = 1;
}

if (require.main === module) {
  main().catch((cause) => {
    console.error(cause.message);
    process.exitCode = 1;
  });
}

module.exports = { errorsOf };
