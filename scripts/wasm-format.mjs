// As much of WebAssembly's binary format as the build reads and writes.

const SECTION = { custom: 0, exports: 7, start: 8, code: 10 };
const HEADER_BYTES = 8;
const FUNCTION_KIND = 0;

/** Seven bits a byte, as WebAssembly writes whole numbers. */
const numberBytes = (number) => (number < 128 ? [number] : [128 | (number & 127), ...numberBytes(number >> 7)]);

class Reader {
  constructor(bytes, at) {
    Object.assign(this, { bytes, at });
  }

  number() {
    const byte = this.bytes[this.at++];
    return byte < 128 ? byte : (byte & 127) + 128 * this.number();
  }

  /** Where a run of bytes that follows its length lies. */
  span() {
    const length = this.number();
    return { start: this.at, end: (this.at += length) };
  }

  text() {
    const { start, end } = this.span();
    return this.bytes.toString("utf8", start, end);
  }

  list(readItem) {
    return Array.from({ length: this.number() }, readItem);
  }
}

/** The sections of a module, each with its `id`, all its `bytes`, and a `reader` at its content. */
function sectionsOf(bytes) {
  const sections = [];
  for (const reader = new Reader(bytes, HEADER_BYTES); reader.at < bytes.length;) {
    const [first, id, { start, end }] = [reader.at, reader.number(), reader.span()];
    sections.push({ id, bytes: bytes.subarray(first, end), reader: new Reader(bytes, start) });
  }
  return sections;
}

/** A named section, which may stand between any two others. */
export function customSection(name, content = new ArrayBuffer(0)) {
  const body = Buffer.concat([Buffer.from(numberBytes(name.length)), Buffer.from(name), Buffer.from(content)]);
  return Buffer.concat([Buffer.from([SECTION.custom, ...numberBytes(body.length)]), body]);
}

/** The module with the section `name` written anew, right after that of the exports. */
export function withSectionAfterExports(bytes, name, content) {
  const sections = sectionsOf(bytes)
    .filter(({ id, reader }) => id !== SECTION.custom || reader.text() !== name)
    .flatMap(({ id, bytes }) => (id === SECTION.exports ? [bytes, customSection(name, content)] : [bytes]));
  return Buffer.concat([bytes.subarray(0, HEADER_BYTES), ...sections]);
}

/** Where the body of each function lies, and which of the `bodies` are exported by which name, or run at the start. */
export function functionsOf(bytes) {
  const readers = Object.fromEntries(sectionsOf(bytes).map(({ id, reader }) => [id, reader]));
  const [exports, code] = [readers[SECTION.exports], readers[SECTION.code]];
  const imported = WebAssembly.Module.imports(new WebAssembly.Module(bytes)).filter(({ kind }) => kind === "function");
  const exported = exports
    .list(() => [exports.text(), exports.number(), exports.number() - imported.length])
    .filter(([, kind]) => kind === FUNCTION_KIND);
  return {
    bodies: code.list(() => code.span()),
    exported: new Map(exported.map(([name, , body]) => [name, body])),
    started: readers[SECTION.start] ? [readers[SECTION.start].number() - imported.length] : [],
  };
}
