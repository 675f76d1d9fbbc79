import fs from "node:fs";

export const PARTS = fs.readFileSync(new URL("../../maxkit-python/tests/models/parts.max", import.meta.url));
export const TEXTURE = fs.readFileSync(new URL("../../../docs/editor.png", import.meta.url));

export function sail(name = "Sail") {
  return Buffer.from(`mtllib sail.mtl\no ${name}\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl cloth\nf 1/1 2/1 3/1\n`);
}
export const LIBRARY = Buffer.from("newmtl cloth\nmap_Kd C:\\maps\\Cloth.png\n");
