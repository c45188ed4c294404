// A shapefile's attributes, through shpjs, which checks nothing itself.
import isUtf8 from "isutf8";
import { cureBy } from "../../checks/cures.js";
import { show } from "../../checks/errors.js";
import { byLibrary, damaged, unreadable } from "../problems.js";
import { checkTableSize } from "../tables/table.js";

/** Code pages that `TextDecoder` knows by other names. */
const CODE_PAGES: Record<string, string> = {
  65001: "utf-8",
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  866: "ibm866",
};
const [FIELD_LENGTH, TYPE_AT, WIDTH_AT] = [32, 11, 16];
const [END_OF_FIELDS, DELETED] = [0x0d, 0x2a];

/** A .cpg file holds a name, or a number such as 1252 or 88591. */
function labelOf(cpg: string): string {
  const page = /^(?:ansi|oem|cp)? ?(\d+)$/i.exec(cpg)?.[1];
  if (page === undefined) return cpg;
  return CODE_PAGES[page] ?? (page.startsWith("8859") ? `iso-8859-${page.slice(4)}` : `windows-${page}`);
}

function checkEncoding(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw unreadable(
      `The attributes are in ${show(label)}, which is not a known encoding.`,
      cureBy("encoding", "Name another."),
      "encoding",
    );
  }
}

/** From a field's text, by its type. Stars stand for no value. */
function valueOf(text: string, type: string): unknown {
  if (type === "L") return /^[TYFN]/i.test(text) ? /^[TY]/i.test(text) : null;
  if (type === "D") return /^[1-9]\d{7}$/.test(text) ? text.replace(/(....)(..)/, "$1-$2-") : null;
  if (type !== "N" && type !== "F") return text;
  return /^\**$/.test(text) ? null : Number.isFinite(Number(text)) ? Number(text) : text;
}

/** One item for each record, and nothing for one that is marked as deleted. */
export async function readAttributes(
  dbf: Uint8Array,
  encoding?: string,
  cpg?: string,
): Promise<(Record<string, unknown> | undefined)[]> {
  if (dbf.length <= FIELD_LENGTH) throw damaged("shapefile", "its .dbf file has no header");
  const view = new DataView(dbf.buffer, dbf.byteOffset);
  const [count, start, width] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  if (start + count * width > dbf.length) throw damaged("shapefile", "its .dbf file is cut short");
  const fields: Uint8Array[] = [];
  for (let at = FIELD_LENGTH; at + FIELD_LENGTH < start && dbf[at] !== END_OF_FIELDS; at += FIELD_LENGTH)
    fields.push(Uint8Array.from(dbf.subarray(at, at + FIELD_LENGTH)));
  if (fields.reduce((sum, field) => sum + field[WIDTH_AT], 1) > width)
    throw damaged("shapefile", "its fields do not fit its records");
  checkTableSize(fields.length, count);
  const body = dbf.subarray(start, start + count * width);
  const isAllUtf8 = (): boolean => isUtf8(body) && fields.every((field) => isUtf8(field.subarray(0, TYPE_AT)));
  const label = checkEncoding(encoding ?? (cpg ? labelOf(cpg) : isAllUtf8() ? "utf-8" : "windows-1252"));
  const written = fields.map((field) =>
    new TextDecoder(label).decode(field.subarray(0, TYPE_AT)).split("\0")[0].trim(),
  );
  // Names are cut to ten characters, and may then repeat.
  const names = written.map((name, i) => (written.indexOf(name) < i ? `${name} (${i + 1})` : name));

  // shpjs takes the records to follow the fields at once. It is asked for text alone, since it would take a blank
  // logical field as false, 1,5 as 1, and a day as one in the machine's time zone.
  const types = fields.map((field) => String.fromCharCode(field[TYPE_AT]));
  if (types.some((type) => "IBOY+".includes(type)))
    throw unreadable("The .dbf file has binary numbers, which shapefiles may not have.", "Save it again from a GIS.");
  const tidy = new Uint8Array(FIELD_LENGTH * (fields.length + 1) + 1 + body.length);
  tidy.set(dbf.subarray(0, FIELD_LENGTH));
  fields.forEach((field, i) => {
    field.set(new TextEncoder().encode(`f${i}`.padEnd(TYPE_AT, "\0") + "C"));
    tidy.set(field, FIELD_LENGTH * (i + 1));
  });
  tidy[tidy.length - body.length - 1] = END_OF_FIELDS;
  tidy.set(body, tidy.length - body.length);

  const { parseDbf } = await import("shpjs");
  const records = await byLibrary("shapefile", async () =>
    fields.length ? parseDbf(tidy.buffer, label as never) : [],
  );
  return Array.from({ length: count }, (_, row) => {
    const cells = names.map((name, i) => [name, valueOf(records[row]?.[`f${i}`], types[i])]);
    return body[row * width] === DELETED ? undefined : Object.fromEntries(cells);
  });
}
