// The playground's worker: it reads, computes and draws, and the page only shows.
import { KrigletError } from "../../checks/errors.js";
import type { Request, Send } from "../protocol.js";
import { answer } from "./answer.js";

const send: Send = (reply) => postMessage(reply);

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  answer(data, send).catch((error: unknown) => {
    if (error instanceof KrigletError) send({ kind: "failed", message: error.message, path: error.path });
    else send({ kind: "failed", message: `The computation stopped. ${String(error)}`, path: "" });
  });
});
