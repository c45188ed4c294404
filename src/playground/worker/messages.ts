// Warnings and progress as the page gets them.
import type { Locator } from "../../workflow/rows.js";
import type { FrontEndWarning } from "../../workflow/samples.js";
import type { PageMessage, Send } from "../protocol.js";

/** With `locate`, a warning gets the lines of the samples that it names. */
export function messagesOf(warnings: FrontEndWarning[], locate?: Locator): PageMessage[] {
  return warnings.map(({ code, message, cause = message, cures, count, indices }) => ({
    code,
    count,
    cause,
    place: indices && locate?.(Array.from(indices)).text,
    cures,
  }));
}

/** Announces a stage, and gives what reports each hundredth of it, since a message per tile would flood the page. */
export function begin(send: Send, stage: string): (done: number, total: number) => void {
  let reported = 0;
  send({ kind: "progress", stage });
  return (done, total) => {
    if (Math.abs(done / total - reported) >= 0.01) send({ kind: "progress", stage, share: (reported = done / total) });
  };
}
