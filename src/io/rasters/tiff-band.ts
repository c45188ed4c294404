// What a band's pixels mean, as GDAL has it: which have no value, and the scale and offset of the others.
import type { GeoTIFF, GeoTIFFImage } from "geotiff";
import { show } from "../../checks/errors.js";
import { unreadable } from "../problems.js";
import { floatMatcher, rasterNumber, singleMatcher } from "./no-data.js";
import { readPixels } from "./tiff-blocks.js";
import { FLOAT } from "./tiff-samples.js";

/** Bits of an image's NewSubfileType. */
const [OVERVIEW, MASK] = [1, 4];
/** The kinds of extra sample that are alpha: premultiplied or not. */
const ALPHA = [1, 2];
/** An image has fewer overviews and masks than this, unless its directories run in a circle. */
const MOST_DIRECTORIES = 100;

/** The text of the item of GDAL's metadata that has the `wanted` attributes and is in no special domain. */
async function metadataItem(
  image: GeoTIFFImage,
  wanted: { sample?: number; role?: string; name?: string },
): Promise<string | undefined> {
  const metadata = String((await image.getFileDirectory().loadValue("GDAL_METADATA")) ?? "");
  for (const [, attributes, text] of metadata.matchAll(/<Item\b([^<>]*)>([^<]*)/g)) {
    const attribute = (key: string): string =>
      new RegExp(`\\s${key}\\s*=\\s*["']([^"']*)`).exec(attributes)?.[1].toLowerCase() ?? "";
    const matches = Object.entries({ domain: "", sample: "", ...wanted }).every(
      ([key, value]) => attribute(key) === String(value),
    );
    if (matches) return text.trim();
  }
  return undefined;
}

function requireNumber(text: string, meaning: string, flag: string): number {
  const number = rasterNumber(text);
  if (number !== undefined) return number;
  const cause = `The TIFF gives its ${meaning} as ${show(text)}, which is not a number.`;
  throw unreadable(cause, `Set it with gdal_translate ${flag}.`);
}

function matcherFor(image: GeoTIFFImage, code: number): (pixel: number) => boolean {
  if (image.getSampleFormat() !== FLOAT) return (pixel) => pixel === code;
  return image.getBitsPerSample() === 64 ? floatMatcher(code) : singleMatcher(code);
}

/** An item is the scale by its role, whatever its name. Under a vertical system, the tags of the placement hold it. */
async function scalingOf(image: GeoTIFFImage, band: number): Promise<[scale: number, offset: number]> {
  const scale = await metadataItem(image, { sample: band, role: "scale" });
  const offset = await metadataItem(image, { sample: band, role: "offset" });
  if (scale || offset)
    return [requireNumber(scale || "1", "scale", "-a_scale"), requireNumber(offset || "0", "offset", "-a_offset")];
  const tags = image.getFileDirectory();
  const [tie, step] = [await tags.loadValue("ModelTiepoint"), await tags.loadValue("ModelPixelScale")];
  const isVertical = image.getSamplesPerPixel() === 1 && image.getGeoKeys()?.VerticalCSTypeGeoKey;
  return isVertical && tie && step?.[2] ? [step[2], tie[5] - tie[2] * step[2]] : [1, 0];
}

/** The mask that follows the first image, among its overviews and theirs. */
async function findMask(tiff: GeoTIFF, first: GeoTIFFImage): Promise<GeoTIFFImage | undefined> {
  for (let index = 1, image = first; image.getFileDirectory().nextIFDByteOffset && index < MOST_DIRECTORIES; index++) {
    image = await tiff.getImage(index);
    const kind = Number((await image.getFileDirectory().loadValue("NewSubfileType")) ?? 0) & (OVERVIEW | MASK);
    if (kind === 0) break;
    if (kind === MASK && image.getWidth() === first.getWidth() && image.getHeight() === first.getHeight()) return image;
  }
  return undefined;
}

/** Each map of the image in which zero marks the pixels of `band` that have no value. */
async function* masksOf(
  tiff: GeoTIFF,
  image: GeoTIFFImage,
  band: number,
  file: Uint8Array,
): AsyncGenerator<Float64Array | Uint8Array> {
  const bandCount = image.getSamplesPerPixel();
  const mask = await findMask(tiff, image);
  if (mask) yield readPixels(mask, mask.getSamplesPerPixel() === bandCount ? band : 0, file);

  const extra = Array.from((await image.getFileDirectory().loadValue("ExtraSamples")) ?? []);
  const alpha = bandCount - extra.length + extra.findIndex((kind) => ALPHA.includes(kind));
  if (extra.some((kind) => ALPHA.includes(kind)) && alpha !== band) yield readPixels(image, alpha, file);

  // One code for each band, which mark a pixel only if it has them all.
  const codes = (await metadataItem(image, { name: "nodata_values" }))?.split(/\s+/);
  if (codes?.length !== bandCount) return;
  const differs = new Uint8Array(image.getWidth() * image.getHeight());
  for (const [other, code] of codes.entries()) {
    const isCode = matcherFor(image, requireNumber(code, "no-data code", "-mo NODATA_VALUES="));
    (await readPixels(image, other, file)).forEach((pixel, i) => (differs[i] |= Number(!isCode(pixel))));
  }
  yield differs;
}

/** The values of a band, counted from 0, in the file's order, and whether the file names a code for no value. */
export async function readBand(
  tiff: GeoTIFF,
  image: GeoTIFFImage,
  band: number,
  file: Uint8Array,
): Promise<{ value: Float64Array; hasCode: boolean }> {
  const stated = String((await image.getFileDirectory().loadValue("GDAL_NODATA")) ?? "")
    .split("\0")[0]
    .trim();
  const isCode = matcherFor(image, requireNumber(stated, "no-data code", "-a_nodata"));
  const [scale, offset] = await scalingOf(image, band);
  const value = await readPixels(image, band, file, stated ? NaN : 0);
  for (let i = 0; i < value.length; i++) {
    const scaled = value[i] * scale + offset;
    value[i] = isCode(value[i]) || !Number.isFinite(scaled) ? NaN : scaled;
  }
  for await (const mask of masksOf(tiff, image, band, file))
    for (let i = 0; i < value.length; i++) if (mask[i] === 0) value[i] = NaN;
  return { value, hasCode: stated !== "" };
}
