/** The material that shows a map's stretch, seams and direction. */

import { CanvasTexture, DoubleSide, MeshStandardMaterial, RepeatWrapping, SRGBColorSpace } from "three";

const SQUARES = 8;
const SQUARE_PIXELS = 64;

export function checkerMaterial(): MeshStandardMaterial {
  const canvas = document.createElement("canvas");
  canvas.width = canvas.height = SQUARES * SQUARE_PIXELS;
  const context = canvas.getContext("2d");
  for (let square = 0; context && square < SQUARES * SQUARES; square++) {
    const [column, row] = [square % SQUARES, Math.floor(square / SQUARES)];
    const hue = String((360 * column) / SQUARES);
    context.fillStyle = `hsl(${hue} 60% ${(column + row) % 2 ? "80%" : `${String(42 - 3 * row)}%`})`;
    context.fillRect(column * SQUARE_PIXELS, row * SQUARE_PIXELS, SQUARE_PIXELS, SQUARE_PIXELS);
  }
  const map = new CanvasTexture(canvas);
  map.wrapS = map.wrapT = RepeatWrapping;
  [map.flipY, map.colorSpace, map.anisotropy] = [false, SRGBColorSpace, 4];
  return new MeshStandardMaterial({ map, roughness: 0.8, side: DoubleSide });
}
