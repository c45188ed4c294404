// Real Chromium for tests, and a server for the pages that it opens.
import { once } from "node:events";
import { createServer } from "node:http";
import { extname } from "node:path";
import { afterAll, beforeAll, describe, onTestFinished } from "vitest";
import { findChromium, launchChromium } from "../../scripts/chromium.mjs";

/**
 * A suite whose `define` gets `open(url)`, which gives a page that closes with the test. Without Chromium the suite is
 * skipped and says so, except in CI, where it fails.
 */
export function describeInChromium(title, define) {
  const executablePath = findChromium();
  const missing = "no Chromium was found. Put it on PATH, or set KRIGLET_CHROMIUM to its path.";
  const skip = !executablePath && ["", "false", "0"].includes(process.env.CI ?? "");
  if (skip) process.stderr.write(`Skipped the browser tests "${title}": ${missing}\n`);
  describe.skipIf(skip)(title, () => {
    let browser;
    beforeAll(async () => {
      if (!executablePath) throw new Error(`CI never skips the browser tests, but ${missing}`);
      browser = await launchChromium(executablePath);
    });
    afterAll(() => browser?.close());
    define(async (url) => {
      const page = await browser.newPage();
      onTestFinished(() => page.close());
      await page.goto(url);
      return page;
    });
  });
}

const MEDIA_TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".wasm": "application/wasm" };

export function sendFile(response, url, files, policies) {
  if (!Object.hasOwn(files, url)) return response.writeHead(404).end();
  const policy = policies[url] && { "Content-Security-Policy": policies[url] };
  response.writeHead(200, { "Content-Type": `${MEDIA_TYPES[extname(url)]}`, ...policy }).end(files[url]);
}

/** Serves `files`, contents by path, until the test ends, with the Content-Security-Policy of some in `policies`. */
export async function serve(files, policies = {}) {
  const server = createServer(({ url }, response) => sendFile(response, url, files, policies));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}
