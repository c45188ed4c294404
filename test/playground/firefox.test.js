// The playground in Firefox, worked from a page that frames it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeInFirefox } from "../browser/firefox.js";
import { scratchFolder } from "../package/folders.js";
import { csvOf, runInNode, survey } from "./page.js";

/** Runs in the framing page. */
async function dropAndDownload(data) {
  const frame = globalThis.frames[0];
  const byId = (id) => frame.document.getElementById(id);
  const until = async (isSo) => {
    while (!isSo()) await new Promise((resume) => setTimeout(resume, 20));
  };
  const isIdle = () => byId("map-card").getAttribute("aria-busy") === "false";
  await until(isIdle);
  const dataTransfer = new frame.DataTransfer();
  dataTransfer.items.add(new frame.File([data], "site.csv"));
  frame.document.body.dispatchEvent(new frame.DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  await until(isIdle);
  byId("download").click();
  await until(() => /saved/i.test(byId("saved").textContent));
  return Object.fromEntries(["source", "error", "saved", "code"].map((id) => [id, byId(id).textContent]));
}

describeInFirefox("the playground in Firefox", (visit) => {
  test("maps a dropped file, and saves the bytes that its code writes in Node", async () => {
    const [data, downloads] = [csvOf("x,y,grade", survey(50, 2)), scratchFolder()];
    const files = {
      "/index.html":
        '<iframe src="/playground.html" width="1400" height="900"></iframe><script src="/main.js"></script>',
      "/playground.html": readFileSync("dist/playground.html"),
      "/main.js": `onload = () => (${dropAndDownload})(${JSON.stringify(data)})
        .catch((error) => ({ error: String(error) }))
        .then((report) => fetch("/report", { method: "POST", body: JSON.stringify(report) }));`,
    };
    const { code, ...shown } = await visit(files, undefined, downloads);
    expect(shown).toEqual({ source: "site.csv: 50 rows", error: "", saved: "Saved site-estimate.tif." });
    const written = runInNode([code], { "site.csv": data })("site-estimate.tif");
    await expect
      .poll(() => readFileSync(join(downloads, "site-estimate.tif")).equals(written), { timeout: 30_000 })
      .toBe(true);
  });
});
