// The user's own colours, classes, and legends.
import { convertIndexedToRgb, decode } from "fast-png";
import { expect, test } from "vitest";
import { mapToPixels, mapToPng, plotLegend } from "../../src/plot/index.js";
import { drawExample } from "./gallery.js";
import { elementsOf, imagesOf, textsOf } from "./reading.js";

const row = (value, options) => ({
  grid: { origin: [0, 0], spacing: [1, 1], size: [value.length, 1] },
  value,
  ...options,
});

function coloursOf(value, options) {
  const { data } = mapToPixels(row(value, options));
  return value.map((_, i) => Buffer.from(data.subarray(4 * i, 4 * i + 4)).toString("hex"));
}

const labelsOf = (value, options) => mapToPixels(row(value, options)).swatches.map(({ label }) => label);

test("a list of colours is blended evenly, opacity too, and a function is asked", () => {
  expect(coloursOf([0, 5, 10], { colours: ["black", "#00ff00", "rgb(0, 0, 200)"] })).toEqual([
    "000000ff",
    "00ff00ff",
    "0000c8ff",
  ]);
  expect(coloursOf([0, 5, 10], { colours: ["transparent", "red"] })).toEqual(["00000000", "ff000080", "ff0000ff"]);
  expect(coloursOf([0, 10], { colours: (share) => (share < 0.5 ? "navy" : "white") })).toEqual([
    "000080ff",
    "ffffffff",
  ]);
});

test("a class holds its lower break, and the outer classes have no end", () => {
  const options = { breaks: [10, 20], colours: ["red", "lime", "blue"] };
  const [red, lime, blue] = ["ff0000ff", "00ff00ff", "0000ffff"];
  expect(coloursOf([-1e9, 9.99, 10, 19.99, 20, 1e9, NaN], options)).toEqual([
    red,
    red,
    lime,
    lime,
    blue,
    blue,
    "00000000",
  ]);
  expect(mapToPixels(row([15], options)).swatches).toEqual([
    { colour: "#ff0000", label: "Below 10" },
    { colour: "#00ff00", label: "10 to 20" },
    { colour: "#0000ff", label: "20 or more" },
  ]);
});

test("a count of classes gives round breaks on either scale", () => {
  expect(labelsOf([3, 38], { breaks: 4 })).toEqual(["Below 10", "10 to 20", "20 to 30", "30 or more"]);
  expect(labelsOf([2, 900], { breaks: 3, scale: "log" })).toEqual(["Below 10", "10 to 100", "100 or more"]);
  expect(labelsOf([5, 5], { breaks: 4 })).toEqual(["5"]);
});

test("diverging classes turn from blue to red at zero, wherever it is among the breaks", () => {
  const colours = coloursOf([-1, 1], { colours: "diverging", breaks: [0, 5, 10, 15, 20] });
  expect(colours.map((hex) => hex.slice(0, 2) > hex.slice(4, 6))).toEqual([false, true]);
});

test("named categories take a list of colours by ascending code", () => {
  const options = { categories: { "-1": "Loss", 1: "Gain" }, colours: ["red", "blue"] };
  expect(coloursOf([-1, 1], options)).toEqual(["ff0000ff", "0000ffff"]);
});

test("a PNG keeps each opacity with its colour", () => {
  const options = row([0, 1, 2, NaN], { categories: [0, 1, 2], colours: ["red", "#00ff0080", "blue"] });
  expect([...convertIndexedToRgb(decode(mapToPng(options)))]).toEqual([...mapToPixels(options).data]);
});

test.each(["plotMap", "plotSlices", "plotSections", "plotVariogramMap"])("%s draws classes, and their bar", (name) => {
  const colours = ["#102030", "#405060", "#708090"];
  const svg = drawExample(name, { breaks: [0.0123, 0.789], colours });
  expect(elementsOf(svg, "rect").map(({ fill }) => fill)).toEqual(expect.arrayContaining(colours));
  expect(textsOf(svg)).toEqual(expect.arrayContaining(["0.0123", "0.789"]));
  expect(imagesOf(svg)[0].palette).toHaveLength(4);
});

test("a legend needs no values beside a domain, breaks or categories, and leaves out labels that have no room", () => {
  expect(textsOf(plotLegend({ domain: [0, 40], label: "Rain" }))).toEqual(["0", "10", "20", "30", "40", "Rain"]);
  expect(textsOf(plotLegend({ categories: { 1: "Sand", 2: "Clay" }, label: "Soil" }))).toEqual([
    "Soil",
    "Sand",
    "Clay",
  ]);
  const breaks = Array.from({ length: 11 }, (_, i) => 1000 * (i + 1));
  expect(textsOf(plotLegend({ breaks }))).toEqual(["1,000", "4,000", "7,000", "10,000", "Value"]);
  expect(textsOf(plotLegend({ breaks, width: 200, height: 300 }))).toHaveLength(12);
  expect(() => plotLegend({ colours: "magma" })).toThrow(/^value is required/);
});

test.each([
  [{ colours: ["red", "bleu"] }, /^colours\[1\] is "bleu", which cannot be read as a colour/],
  [{ colours: () => 3 }, /^colours returns 3/],
  [{ colours: ["red", "blue"], breaks: [1, 2] }, /^colours has a length of 2, but there are 3 classes/],
  [{ colours: ["red"], categories: [1, 2] }, /^colours has a length of 1, but there are 2 categories/],
  [{ breaks: [1, 3, 3] }, /^breaks\[2\] is 3, after 3/],
  [{ breaks: [1], scale: "log" }, /^scale cannot go with a list of breaks/],
  [{ breaks: 3, categories: [1] }, /^breaks cannot go with categories/],
])("refuses %j", (options, message) => expect(() => mapToPixels(row([1, 2], options))).toThrow(message));
