// The playground's worker: it reads, computes and draws, and the page only shows.
import { dataOf, KrigletError } from "../../checks/errors.js";
import type { PageMessage, PageRequest, Send } from "../protocol.js";
import { answer } from "./answer.js";

const send: Send = (reply) => postMessage(reply);

addEventListener("message", ({ data }: MessageEvent<PageRequest>) => {
  const warnings: PageMessage[] = [];
  answer(data, send, warnings).catch((thrown: unknown) => {
    const error =
      thrown instanceof KrigletError ? dataOf(thrown) : { cause: `The computation stopped. ${String(thrown)}` };
    send({ kind: "failed", error, warnings });
  });
});
