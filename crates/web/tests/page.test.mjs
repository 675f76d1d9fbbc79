import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import test, { after } from "node:test";
import { unzipSync, zipSync } from "fflate";

import { LIBRARY, PARTS, sail, TEXTURE } from "./models.mjs";
import { choose, openSite, settle } from "./site.mjs";

const site = await openSite();
after(site.close);

function pageTest(name, body, settings) {
  test(name, async () => {
    const { page, faults } = await site.visit(settings);
    await body(page, (selector) => page.locator(selector).innerText());
    assert.deepEqual(faults, []);
    await page.context().close();
  });
}

async function assertRedraws(page, action) {
  const before = await page.locator("#view").screenshot();
  await action();
  await settle(page);
  assert.ok(!before.equals(await page.locator("#view").screenshot()), String(action));
}

async function download(page, format) {
  const [saved] = await Promise.all([page.waitForEvent("download"), page.click(`[data-format=${format}]`)]);
  return [saved.suggestedFilename(), fs.readFileSync(await saved.path())];
}

pageTest("the sample opens, orbits, plays and is mapped by keyboard", async (page, text) => {
  assert.match(await text("header"), /Nothing is uploaded/);
  for (const key of ["Tab", "Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await settle(page);
  assert.match(await text("#nodes"), /Column\s*Box › Twist › Bend/);
  await page.focus("#view");
  await assertRedraws(page, () => page.keyboard.press("ArrowLeft"));
  await page.focus("#time");
  await assertRedraws(page, () => page.keyboard.press("PageUp"));
  await assertRedraws(page, () => page.check("#checker"));
  await assertRedraws(page, () => page.selectOption("#map-type", "spherical"));
  const paused = await text("#seconds");
  await page.press("#play", "Space");
  await page.locator("#seconds", { hasNotText: paused }).waitFor();
});

pageTest("a dropped .max file shows its nodes and its thumbnail, and downloads", async (page, text) => {
  const dataTransfer = await page.evaluateHandle((bytes) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], "parts.max"));
    return transfer;
  }, [...PARTS]);
  await page.dispatchEvent("#welcome", "drop", { dataTransfer });
  await settle(page);
  assert.equal(await text("#facts"), "3ds Max 2017 · 3 nodes · 1,568 faces");
  assert.ok(await page.isVisible("#thumbnail"));
  for (const [format, start] of [["glb", "glTF"], ["fbx", "Kaydara FBX"], ["obj", "#"]]) {
    const [name, bytes] = await download(page, format);
    assert.deepEqual([name, bytes.toString("latin1", 0, start.length)], [`parts.${format}`, start]);
  }
});

pageTest("a folder and a zip bring their textures and their other models", async (page, text) => {
  const files = { "sail.obj": sail(), "sail.mtl": LIBRARY, "cloth.png": TEXTURE };
  await choose(page, { "boat.zip": zipSync(files) });
  assert.equal(await text("#problems"), "Everything came out whole.");
  const [name, bytes] = await download(page, "obj");
  assert.deepEqual([name, Object.keys(unzipSync(bytes)).length], ["sail-obj.zip", 3]);

  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "maxkit-"));
  for (const [file, data] of Object.entries({ ...files, "old.zip": zipSync({ "parts.max": PARTS }) })) {
    fs.writeFileSync(path.join(folder, file), data);
  }
  await page.setInputFiles("#folder", folder);
  await page.locator("#name", { hasText: "old.zip" }).waitFor();
  await settle(page);
  await page.selectOption("#models", { index: 1 });
  await settle(page);
  assert.equal(await text("#name"), "sail.obj");
  fs.rmSync(folder, { recursive: true });
});

pageTest("names stay text, and warnings have plain headings", async (page, text) => {
  const name = "<img/src=x/onerror=alert(1)>";
  await choose(page, { "<b>.obj": sail(name) });
  assert.ok((await text("#nodes")).includes(name));
  assert.match(await text("#problems"), /Other things that were left out[^]*sail\.mtl/);
  assert.equal(await page.locator("img, b").count(), 0);
});

pageTest("a bad or oversized file names its cause, and the next one works", async (page, text) => {
  await choose(page, { "broken.max": PARTS.subarray(0, 900) });
  assert.match(await text("#error"), /broken\.max: the compound file is damaged or cut short/);
  await choose(page, { "notes.txt": "hello" });
  assert.match(await text("#error"), /notes\.txt is no model/);
  const bomb = Buffer.from(zipSync({ "big.obj": randomBytes(2_000_000) }));
  bomb.writeUInt32LE(1_600_000_000, bomb.lastIndexOf("PK\x01\x02") + 24);
  await choose(page, { "bomb.zip": bomb });
  assert.match(await text("#error"), /1\.5 GiB, past the size limit/);
  await choose(page, { "parts.max": PARTS });
  assert.deepEqual([await page.isVisible("#error"), await text("#name")], [false, "parts.max"]);
});

pageTest("cancelling keeps the model that was shown", async (page, text) => {
  await choose(page, { "parts.max": PARTS });
  // The next worker never gets its module, so only cancelling can end the work.
  await page.context().route("**/maxkit.wasm", () => {});
  await page.setInputFiles("#files", { name: "sail.obj", mimeType: "", buffer: sail() });
  await page.click("#cancel");
  await settle(page);
  await page.context().unrouteAll();
  assert.deepEqual([await page.isVisible("#error"), await text("#name")], [false, "parts.max"]);
  assert.equal((await download(page, "glb"))[0], "parts.glb");
});

pageTest(
  "it fits a phone, and follows or switches the colour scheme",
  async (page) => {
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    assert.equal(await background(), "rgb(23, 25, 29)");
    await page.click("#theme");
    assert.equal(await background(), "rgb(255, 255, 255)");
    await choose(page, { [`${"long".repeat(40)}.max`]: PARTS });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  },
  { viewport: { width: 360, height: 700 }, colorScheme: "dark" },
);
