// The coordinate system of the samples, and what the page says of it.
import { cureBy } from "../../checks/cures.js";
import { invalid, show, unlessRefused } from "../../checks/errors.js";
import { checkSuitsDegrees } from "../../io/epsg.js";
import { checkEpsg } from "../../io/output.js";
import { WGS_84 } from "../../projection/crs.js";
import type { Crs } from "../../projection/crs.js";
import type { CrsDescription } from "../../projection/describe.js";
import type { PageMessage } from "../protocol.js";
import { literal } from "./code.js";

export interface KnownSystem extends CrsDescription {
  crs: Crs;
  /** `crs`, as the code on the page writes it. */
  written: string;
}

export interface SystemFound {
  system?: KnownSystem;
  notes: PageMessage[];
}

const GPS = { name: "WGS 84", epsg: WGS_84, geographic: true };

export const titleOf = ({ name, epsg }: CrsDescription): string =>
  epsg === undefined ? `${show(name)}, which has no EPSG code` : `${name} (EPSG ${epsg})`;

/** Nothing if it is not understood. GPS data need no tables, which take a while to load. */
async function knownSystem(crs: Crs, written: string): Promise<KnownSystem | undefined> {
  if (crs === WGS_84) return { ...GPS, crs, written: literal(crs) };
  const { describeCrs } = await import("../../projection/index.js");
  const found = unlessRefused("invalid-input", () => describeCrs({ crs }));
  if (!found) return undefined;
  return { ...found, crs: found.epsg ?? crs, written: found.epsg === undefined ? written : literal(found.epsg) };
}

/** The system that a file names. `written` is the expression that holds it in the code. */
export async function systemOfFile(crs: Crs | undefined, written: string): Promise<SystemFound> {
  const system = crs === undefined ? undefined : await knownSystem(crs, written);
  const cause = `The file's coordinate system, ${show(crs)}, is not understood, so it is taken as unknown.`;
  return { system, notes: crs !== undefined && !system ? [{ cause }] : [] };
}

async function systemOfCode(epsg: number, geographic: boolean): Promise<KnownSystem> {
  const system = await knownSystem(checkEpsg(epsg) as number, literal(epsg));
  if (!system) throw invalid("epsg", `is ${epsg}, which is no geographic or projected system.`, "Check the code.");
  if (geographic) checkSuitsDegrees(epsg);
  if (system.geographic && !geographic)
    throw invalid("epsg", `is ${epsg}, which is in degrees, but the coordinates are not taken as degrees.`, [
      cureBy("geographic", "Say that they are.", true),
      "Give the code of their projection.",
    ]);
  return system;
}

/** The user's code comes before the file's own system. `text` says which it is, and whence. */
export async function systemOfSamples(
  { crs, geographic }: { crs?: Crs; geographic: boolean },
  epsg: number | undefined,
): Promise<SystemFound & { text: string }> {
  if (epsg !== undefined) {
    const system = await systemOfCode(epsg, geographic);
    return { system, notes: [], text: `Taken to be in ${titleOf(system)}.` };
  }
  const { system, notes } = await systemOfFile(crs, "table.crs");
  if (system) return { system, notes, text: `The file is in ${titleOf(system)}.` };
  if (!geographic) return { notes, text: "The coordinate system is unknown. Give its code if you have one." };
  return { system: await knownSystem(WGS_84, ""), notes, text: `Degrees are taken to be in ${titleOf(GPS)}.` };
}
