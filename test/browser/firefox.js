// Real Firefox for tests. Playwright cannot drive a stock build, so its pages post what they find back to their server.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { json } from "node:stream/consumers";
import { describe, onTestFinished } from "vitest";
import { scratchFolder } from "../package/folders.js";
import { sendFile } from "./chromium.js";

const NAMES = ["firefox-esr", "firefox"];
const USUAL_PLACES = [
  "/Applications/Firefox.app/Contents/MacOS/firefox",
  "C:\\Program Files\\Mozilla Firefox\\firefox.exe",
];

function findFirefox() {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return process.env.KRIGLET_FIREFOX || [...onPath, ...USUAL_PLACES].find((path) => existsSync(path));
}

/** A new profile whose proxy is the test's own server, so that Firefox's background requests go no further. */
function profileFor(port, downloads) {
  const preferences = {
    "network.proxy.type": 1,
    "network.proxy.http": "127.0.0.1",
    "network.proxy.http_port": port,
    "network.proxy.ssl": "127.0.0.1",
    "network.proxy.ssl_port": port,
    "network.proxy.failover_direct": false,
    "network.proxy.allow_bypass": false,
    "network.trr.mode": 5,
    "network.dns.disablePrefetch": true,
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
    "datareporting.policy.dataSubmissionEnabled": false,
    "browser.shell.checkDefaultBrowser": false,
    "dom.max_script_run_time": 0,
    ...(downloads && { "browser.download.folderList": 2, "browser.download.dir": downloads }),
  };
  const folder = scratchFolder();
  const lines = Object.entries(preferences).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`);
  writeFileSync(join(folder, "user.js"), lines.join(""));
  return folder;
}

async function reportFrom(executable, files, policy, downloads) {
  const server = createServer((request, response) => {
    if (request.url !== "/report") return sendFile(response, request.url, files, { "/index.html": policy });
    json(request).then((report) => (response.end(), server.emit("report", report)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  const words = [
    "--headless",
    "--no-remote",
    "--profile",
    profileFor(port, downloads),
    `http://127.0.0.1:${port}/index.html`,
  ];
  const firefox = spawn(executable, words, { stdio: "ignore" });
  const ended = once(firefox, "close");
  onTestFinished(async () => {
    firefox.kill();
    server.close().closeAllConnections();
    await ended;
  });
  const failed = ended.then(([code]) => Promise.reject(new Error(`Firefox ended with ${code} before it reported.`)));
  const [report] = await Promise.race([once(server, "report"), failed]);
  return report;
}

/**
 * A suite whose `define` gets `visit(files, policy, downloads)`, which opens /index.html among `files` under a
 * Content-Security-Policy, and gives the JSON that the page posts to /report. Files are saved in the folder `downloads`.
 * Without Firefox the suite is skipped and says so, except in CI, where it fails.
 */
export function describeInFirefox(title, define) {
  const executable = findFirefox();
  const missing = "no Firefox was found. Put it on PATH, or set KRIGLET_FIREFOX to its path.";
  const skip = !executable && ["", "false", "0"].includes(process.env.CI ?? "");
  if (skip) process.stderr.write(`Skipped the browser tests "${title}": ${missing}\n`);
  describe.skipIf(skip)(title, () =>
    define((files, policy, downloads) => {
      if (!executable) throw new Error(`CI never skips the browser tests, but ${missing}`);
      return reportFrom(executable, files, policy, downloads);
    }),
  );
}
