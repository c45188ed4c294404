// Tags as programs other than GDAL write them.
import { expect, test } from "vitest";
import { readGeoTiff } from "../../src/io/index.js";
import { encodeDirectory } from "../../src/io/rasters/tiff-directory.js";
import { warningCodes } from "../support/assertions.js";

const LEAST_FLOAT = -3.4028234663852886e38;
const text = (code, content) => [code, "text", Buffer.from(content)];

/** A file of one row of `pixels`. Its `tags` add to the usual ones, or replace them. */
function read(pixels, ...tags) {
  const directoryFor = (start) => {
    const usual = [
      [256, "long", [pixels.length]],
      [257, "long", [1]],
      [258, "short", [8 * pixels.BYTES_PER_ELEMENT]],
      [273, "long", [start]],
      [279, "long", [pixels.byteLength]],
      [339, "short", [pixels instanceof Int16Array ? 2 : 3]],
      [33550, "double", [1, 1, 0]],
      [33922, "double", [0, 0, 0, 0, 1, 0]],
    ];
    const byCode = new Map([...usual, ...tags].map((tag) => [tag[0], tag]));
    return encodeDirectory(
      [...byCode.values()].sort(([a], [b]) => a - b),
      false,
    );
  };
  return readGeoTiff({ data: Buffer.concat([directoryFor(directoryFor(0).length), Buffer.from(pixels.buffer)]) });
}

test.each([
  ["-3.402823e+38\0", Float32Array, LEAST_FLOAT],
  ["-3.40282e+038\0", Float64Array, LEAST_FLOAT],
  ["-3.4e+38\0", Float32Array, LEAST_FLOAT],
  ["-1.79769313486232e+308\0", Float32Array, LEAST_FLOAT],
  ["-1.79769e+308\0", Float64Array, -Number.MAX_VALUE],
  ["-9999.9\0", Float64Array, Math.fround(-9999.9)],
  ["-9999,5\0", Float32Array, -9999.5],
  ["-9999", Int16Array, -9999],
  [" -9999.0 \0\0\0", Int16Array, -9999],
  ["-1.#INF\0", Float32Array, -Infinity],
  ["1.#QNAN\0", Float32Array, NaN],
  [" \0", Float32Array, NaN],
])("the no-data code %j marks its cells, and no others", async (code, Pixels, marked) => {
  const { value, warnings } = await read(Pixels.of(marked, 0, 1, -1, -999), text(42113, code));
  expect([...value]).toEqual([NaN, 0, 1, -1, -999]);
  if (code.trim() !== "\0") expect(warnings).toEqual([]);
});

test("a code that the file does not declare is warned of", async () => {
  expect(warningCodes(await read(Float32Array.of(LEAST_FLOAT, 3, 4)))).toEqual(["missing-code"]);
});

test.each([
  ['<Item name="SCALE" sample="0">24000</Item><Item name="OFFSET" sample="0">far</Item>', 3],
  ['<Item name="SCALE" sample="0" role="scale">2</Item><Item name="SCALE" sample="0">9</Item>', 6],
  ['<Item role="offset" sample="0" name="zero">0,5</Item><Item name="SCALE" sample="1" role="scale">2</Item>', 3.5],
])("only an item's role makes it the scale or the offset: %s", async (items, expected) => {
  const { value } = await read(Int16Array.of(3), text(42112, `<GDALMetadata>${items}</GDALMetadata>\0`));
  expect(value[0]).toBe(expected);
});

test("GDAL's codes for all bands at once mark cells", async () => {
  const codes = text(42112, '<GDALMetadata><Item name="NODATA_VALUES">7</Item></GDALMetadata>\0');
  expect([...(await read(Int16Array.of(3, 7), codes)).value]).toEqual([3, NaN]);
});

test("a scale of heights counts only under a vertical system", async () => {
  expect((await read(Int16Array.of(3), [33550, "double", [1, 1, 30]])).value[0]).toBe(3);
});

test("columns that run westwards are turned about", async () => {
  const { grid, value } = await read(Int16Array.of(1, 2, 3), [33550, "double", [-1, 1, 0]]);
  expect([grid.origin, [...value]]).toEqual([
    [-2.5, 0.5],
    [3, 2, 1],
  ]);
});

test.each([
  [text(42113, "low\0"), /no-data code as "low"/],
  [[33550, "double", [1, -1, 0]], /negative height/],
  [[262, "short", [6]], /YCbCr/],
  [[266, "short", [2]], /reverse order/],
  [[258, "short", [12]], /12-bit signed integers/],
  [[259, "short", [7]], /JPEG compression/],
  [[279, "long", [1]], /too short/],
])("a doubtful tag is refused by name (%#)", async (tag, message) => {
  await expect(read(Int16Array.of(3), tag)).rejects.toThrow(message);
});
