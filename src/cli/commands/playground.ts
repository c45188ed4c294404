// Serves the playground's one page, to this machine alone.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { show } from "../../checks/errors.js";
import { Terminal } from "../run/terminal.js";
import { concerning, FileError, UsageError } from "../settings/failures.js";

const LOOPBACK = "127.0.0.1";

/** With no port given, the system picks a free one. */
export async function servePlayground(written = "0"): Promise<void> {
  const port = Number(written);
  if (!/^\d+$/.test(written) || port > 65_535)
    throw new UsageError(`--port must be a whole number up to 65535, not ${show(written)}.`);
  const file = fileURLToPath(new URL("../playground.html", import.meta.url));
  const page = await concerning(file, () => readFile(file));
  const server = createServer(({ method, url = "" }, response) => {
    if (method !== "GET" && method !== "HEAD") response.writeHead(405, { allow: "GET, HEAD" }).end();
    else if (url.split("?")[0] !== "/") response.writeHead(404).end();
    else
      response
        .writeHead(200, { "content-type": "text/html; charset=utf-8", "x-content-type-options": "nosniff" })
        .end(page);
  });
  await once(server.listen(port, LOOPBACK), "listening").catch(({ code }: NodeJS.ErrnoException) => {
    const cause = code === "EADDRINUSE" ? "Another program is using it." : `It cannot be opened (${code}).`;
    throw new FileError(`Port ${port}`, `${cause} Choose another with --port, or leave that out.`);
  });
  process.stdout.write(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/\n`);
  new Terminal().note(
    `Open that address in a browser; Ctrl-C stops the server. The page also opens as a file: ${file}`,
  );
}
