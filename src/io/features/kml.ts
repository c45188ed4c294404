// The placemarks of KML and KMZ files, through togeojson.
import type { Folder, Root } from "@tmcw/togeojson";
import { counted } from "../../checks/errors.js";
import { isRecord } from "../../checks/options.js";
import { WGS_84 } from "../../projection/crs.js";
import type { OpenedFile } from "../formats.js";
import { MAX_KML_BYTES } from "../limits.js";
import { byLibrary, tooLarge } from "../problems.js";
import { textOf } from "../text.js";
import { requireLayer } from "./layer.js";
import type { Feature, Layer } from "./layer.js";

/**
 * What togeojson must not see: styles, which would become columns; pictures and links, whose boxes would become
 * polygons; and the types of fields, by which it would turn an empty value into 0.
 */
const UNREAD =
  /<(\/?)(?:Style|StyleMap|styleUrl|visibility|open|GroundOverlay|NetworkLink|SimpleField|(?:Icon|Label|Line|Poly)Style)(?=[\s/>])/g;
/** Files often use these without declaring them. */
const PREFIXES = { gx: "gx", atom: "atom", xsi: "xsi" };

/** togeojson knows no prefixes, and drops a position that has a blank after a comma. */
const simplify = (text: string): string =>
  text
    .trimStart()
    .replace(/<(\/?)(?!gx:)\w+:(?=\w)/g, "<$1")
    .replace(UNREAD, "<$1unread")
    .replace(/<coordinates>[^<]*/g, (positions) => positions.replace(/\s+/g, " ").replace(/ ?, ?/g, ","));

type Placed = Feature & { folders: string[] };

function placemarksIn({ children }: Root | Folder, folders: string[]): Placed[] {
  return children.flatMap((child) => {
    if (child.type === "folder") return placemarksIn(child, [...folders, String(child.meta.name ?? "")]);
    const properties = { ...child.properties };
    if (isRecord(properties.description)) properties.description = properties.description.value;
    return { geometry: child.geometry, properties, folders };
  });
}

export async function layerOfKml(
  { data, archive }: OpenedFile,
  options: { layer?: string; encoding?: string },
): Promise<Layer> {
  if (!archive && data.length > MAX_KML_BYTES)
    throw tooLarge(
      `The file has ${counted(data.length, "byte")}; the limit for KML is 100 MB.`,
      "Export a GeoPackage.",
    );
  // GDAL puts each layer of a KMZ file in a file of its own.
  const names = archive?.names.filter((name) => /\.kml$/i.test(name)) ?? [];
  const files = archive ? await archive.unpack(names, MAX_KML_BYTES) : [data];
  const [{ DOMParser }, { kmlWithFolders }] = await Promise.all([import("@xmldom/xmldom"), import("@tmcw/togeojson")]);
  // Slips that it gets past, such as &nbsp; in a description, would otherwise be printed.
  const parser = new DOMParser({ onError: () => undefined, xmlns: PREFIXES });
  const placemarks = await byLibrary("KML file", async () =>
    files.flatMap((file, i) => {
      const document = parser.parseFromString(simplify(textOf({ data: file, encoding: options.encoding })), "text/xml");
      return placemarksIn(kmlWithFolders(document), files.length > 1 ? [names[i].replace(/^.*\/|\.kml$/gi, "")] : []);
    }),
  );
  const folders = [...new Set(placemarks.flatMap((placemark) => placemark.folders))];
  const chosen = options.layer === undefined ? undefined : requireLayer(folders, options.layer);
  return {
    features: placemarks.filter((placemark) => chosen === undefined || placemark.folders.includes(chosen)),
    crs: WGS_84,
  };
}
