// JSON files.
import { show } from "../checks/errors.js";
import { isRecord } from "../checks/options.js";
import { MAX_JSON_DEPTH } from "./limits.js";
import { tooLarge, unreadable } from "./problems.js";
import { lineAt } from "./text.js";

/** Also under a comment or another stray line, so that the error speaks of JSON. */
export const looksLikeJson = (text: string): boolean => /^\s*\[?\s*\{\s*["'}/]/m.test(text.slice(0, 1000));

/** Whatever walks a parsed value recurses, so the depth is checked on the text. */
function checkDepth(text: string): void {
  for (let i = 0, depth = 0, inString = false; i < text.length; i++) {
    const character = text[i];
    if (character === '"') inString = !inString;
    else if (inString) i += Number(character === "\\");
    else if (character === "]" || character === "}") depth--;
    else if ((character === "[" || character === "{") && ++depth > MAX_JSON_DEPTH)
      throw tooLarge(`Line ${lineAt(text, i)} is nested more than ${MAX_JSON_DEPTH} deep, which is the limit.`);
  }
}

export function parseJsonObject(text: string): Record<string, unknown> {
  checkDepth(text);
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const offset = /position (\d+)/.exec(message)?.[1];
    const place = offset === undefined ? "The file" : `Line ${lineAt(text, Number(offset))}`;
    const cure = "Use double quotes, no comments and no comma before a closing bracket.";
    throw unreadable(`${place} is not valid JSON (${message.replace(/\s+/g, " ")}).`, cure);
  }
  if (isRecord(parsed)) return parsed;
  throw unreadable(`The file must hold a JSON object, not ${show(parsed)}.`);
}

/** Refuses a document of another format, or of a version that this release does not know. */
export function checkFormat(document: Record<string, unknown>, format: string, newest: number): void {
  if (document.format !== format)
    throw unreadable(`The file must have "format": ${show(format)}, not ${show(document.format)}.`);
  const { version } = document;
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1)
    throw unreadable(`The file must have a "version" such as ${newest}, not ${show(version)}.`);
  if (version > newest)
    throw unreadable(`The file is of version ${version}, and this release reads up to ${newest}.`, "Update kriglet.");
}
