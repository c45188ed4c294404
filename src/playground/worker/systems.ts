// The coordinate system of the samples, and what the page says of it.
import { cureBy } from "../../checks/cures.js";
import { invalid, show } from "../../checks/errors.js";
import { checkSuitsDegrees } from "../../io/epsg.js";
import { checkEpsg } from "../../io/output.js";
import { WGS_84 } from "../../projection/crs.js";
import type { Crs } from "../../projection/crs.js";
import { describeSystem, overrideWarnings, titleOf } from "../../workflow/systems.js";
import type { NamedSystem } from "../../workflow/systems.js";
import { mainFileOf } from "../protocol.js";
import type { PageMessage, PageRequest } from "../protocol.js";
import { literal } from "./code.js";
import { messagesOf } from "./messages.js";

export interface KnownSystem extends NamedSystem {
  /** `crs`, as the code on the page writes it. */
  written: string;
}

/** GPS data need no tables, which take a while to load. */
const GPS: KnownSystem = { name: "WGS 84", crs: WGS_84, epsg: WGS_84, geographic: true, written: literal(WGS_84) };

/** Nothing if it is not understood. `written` is the expression that holds it in the code. */
export async function knownSystem(crs: Crs | undefined, written: string): Promise<KnownSystem | undefined> {
  if (crs === undefined || crs === WGS_84) return crs === undefined ? undefined : GPS;
  const found = await describeSystem(crs);
  if (found.name === undefined) return undefined;
  return found.epsg === undefined ? { ...found, written } : { ...found, crs: found.epsg, written: literal(found.epsg) };
}

async function systemOfCode(epsg: number, geographic: boolean): Promise<KnownSystem> {
  const system = await knownSystem(checkEpsg(epsg), literal(epsg));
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
  { epsg, source, boundary }: PageRequest,
  { crs, geographic }: { crs?: Crs; geographic: boolean },
): Promise<{ system?: KnownSystem; text: string; warnings: PageMessage[] }> {
  if (epsg !== undefined) {
    const system = await systemOfCode(epsg, geographic);
    const warnings = messagesOf(await overrideWarnings(mainFileOf(source).name, crs, epsg));
    return { system, warnings, text: `Taken to be in ${titleOf(system)}.` };
  }
  const system = await knownSystem(crs, "table.crs");
  if (system) return { system, warnings: [], text: `The file is in ${titleOf(system)}.` };
  const cause = `The file's coordinate system, ${show(crs)}, is not understood, so it is taken as unknown.`;
  const warnings = crs === undefined ? [] : [{ cause }];
  if (geographic) return { system: GPS, warnings, text: `Degrees are taken to be in ${titleOf(GPS)}.` };
  // A boundary may bring the system with it.
  const advice = boundary ? "" : " With its EPSG code, a GIS can place the downloads.";
  return { warnings, text: `The file names no coordinate system.${advice}` };
}
