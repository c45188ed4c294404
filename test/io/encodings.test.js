// Tables in many languages keep their letters in every encoding that is read unasked.
import { describe, expect, test } from "vitest";
import { readCsv } from "../../src/io/index.js";
import { expectRefusal } from "../support/assertions.js";

/** A heading and a cell. */
const WESTERN = [
  ["site", "Hill"],
  ["site", "é"],
  ["estação", "São João"],
  ["Höhe", "Straße"],
  ["lieu", "l’Œuvre “été” – 5 €"],
  ["año", "Peña"],
  ["staður", "Þórsmörk"],
  ["µg", "5°C"],
  ["site", "\x1b[1mé"],
];
/** 最 and 一 have their zero byte in UTF-16 where ASCII characters do not. */
const OTHERS = [
  ["miejscowość", "Łódź"],
  ["скважина", "Норильск"],
  ["θέση", "Αθήνα"],
  ["最寄駅", "𠮷野"],
  ["一号孔", "北京"],
  ["موقع", "القاهرة"],
];

const BEYOND_LATIN_1 = { "€": "\x80", Œ: "\x8c", "’": "\x92", "“": "\x93", "”": "\x94", "–": "\x96" };
const utf16 = (text) => Buffer.from(text, "utf16le");
const windows1252 = (text) =>
  Buffer.from([...text].map((letter) => BEYOND_LATIN_1[letter] ?? letter).join(""), "latin1");

const tableOf = (heading, cells) =>
  `${heading},x,y\n${cells.map((cell, i) => `${cell},${181_072.5 + i},${333_611 - i}\n`).join("")}`;
const firstColumn = (options) => Object.entries(readCsv(options).text)[0];

describe.each([
  ["UTF-8", (text) => Buffer.from(text), OTHERS],
  ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`), OTHERS],
  ["UTF-16LE", utf16, OTHERS],
  ["UTF-16LE with a mark", (text) => utf16(`\ufeff${text}`), OTHERS],
  ["UTF-16BE", (text) => utf16(text).swap16(), OTHERS],
  ["UTF-16BE with a mark", (text) => utf16(`\ufeff${text}`).swap16(), OTHERS],
  ["Windows-1252", windows1252, []],
  ["Windows-1252 after a mark of UTF-8", (text) => windows1252(`ï»¿${text}`), []],
])("%s", (_, encode, others) => {
  test.each([...WESTERN, ...others])("keeps %j and %j in one row and in many", (heading, cell) => {
    for (const cells of [[cell], Array(20).fill(cell)])
      expect(firstColumn({ data: encode(tableOf(heading, cells)) })).toEqual([heading, cells]);
  });

  test("keeps the one accented letter at the end of a long table", () => {
    const cells = [...Array(1100).fill("a".repeat(1000)), "é"];
    expect(firstColumn({ data: encode(tableOf("site", cells)) })[1].at(-1)).toBe("é");
  });
});

test.each([
  ["windows-1250", "\xb3", "ł"],
  ["ISO-8859-15", "\xa4", "€"],
  ["latin1", "\x80\x8a\x9f", "€ŠŸ"],
  ["cp1252", "\xc3\xa9", "Ã©"],
  ["koi8-r", "\xd2\xd5\xc4\xc1", "руда"],
  ["macintosh", "\x8e", "é"],
  ["shift_jis", "\x93\x8c\x8b\x9e", "東京"],
  ["gbk", "\xb1\xb1\xbe\xa9", "北京"],
])("the encoding %s is read when it is named", (encoding, bytes, letters) => {
  expect(firstColumn({ data: Buffer.from(tableOf("site", [bytes]), "latin1"), encoding })).toEqual(["site", [letters]]);
});

test("UTF-16 that has no mark and few ASCII characters is refused until it is named", () => {
  const data = utf16("скважина,x,y\nНорильск,1,2\n");
  expectRefusal(() => readCsv({ data }), "invalid-input", "data", /zero byte/);
  expect(firstColumn({ data, encoding: "utf-16le" })).toEqual(["скважина", ["Норильск"]]);
});

test("bytes that do not fit their encoding are refused, not replaced", () => {
  const text = tableOf("site", ["é"]);
  for (const options of [
    { data: windows1252(text), encoding: "utf-8" },
    { data: utf16(`\ufeff${text}`).subarray(0, -1) },
    { data: Buffer.from(text), encoding: "no such label" },
  ])
    expectRefusal(() => readCsv(options), "invalid-input", "encoding", /not text in/);
  expectRefusal(() => readCsv({ data: Buffer.from(`${text}\0`) }), "invalid-input", "data", /Line 3 holds a zero byte/);
});
