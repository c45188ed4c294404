// The playground's worker: it reads, computes and draws, and the page only shows.
import { dataOf, KrigletError } from "../../checks/errors.js";
import type { PageMessage, PageRequest, Send } from "../protocol.js";
import { answer } from "./answer.js";

const send: Send = (reply) => postMessage(reply);

addEventListener("message", ({ data }: MessageEvent<PageRequest>) => {
  answer(data, send).catch((error: unknown) => {
    const { path, cause, cures }: PageMessage =
      error instanceof KrigletError ? dataOf(error) : { cause: `The computation stopped. ${String(error)}` };
    send({ kind: "failed", error: { path, cause, cures } });
  });
});
