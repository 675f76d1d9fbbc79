// The built page in headless Chromium, served on loopback below a folder, as a static host might.

import { execSync } from "node:child_process";
import fs from "node:fs/promises";
import http from "node:http";
import path from "node:path";
import { chromium } from "playwright-core";

const DIST = new URL("../dist/", import.meta.url);
const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".wasm": "application/wasm" };

export async function openSite() {
  const server = http.createServer(async (request, response) => {
    const name = request.url.replace(/^\/viewer\//, "") || "index.html";
    const body = await fs.readFile(new URL(name, DIST)).catch(() => undefined);
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[path.extname(name)] ?? "text/plain" });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const address = `http://127.0.0.1:${server.address().port}/viewer/`;
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? execSync("command -v chromium").toString().trim(),
    args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-background-networking"],
  });

  /** `faults` gathers errors, and requests that are anything but a download of the page's own files. */
  async function visit(settings = {}) {
    const viewport = { width: 900, height: 600 };
    const context = await browser.newContext({ viewport, reducedMotion: "reduce", ...settings });
    const [page, faults] = [await context.newPage(), []];
    page.setDefaultTimeout(120_000);
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => {
      const isOwn = request.url().startsWith(address) || /^(blob|data):/.test(request.url());
      if (!isOwn || request.method() !== "GET") faults.push(request.url());
    });
    await page.goto(address);
    return { page, faults };
  }

  async function close() {
    await browser.close();
    server.close();
  }
  return { visit, close };
}

export async function settle(page) {
  await page.locator("#status").waitFor({ state: "hidden" });
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
}

export async function choose(page, files) {
  const given = Object.entries(files).map(([name, data]) => ({ name, mimeType: "", buffer: Buffer.from(data) }));
  await page.setInputFiles("#files", given);
  await settle(page);
}
