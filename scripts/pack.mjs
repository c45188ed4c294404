// The text in which the package inlines its core. assembly/unpacker/ reads it.

const FIRST_CHARACTER = 40;
const BACKSLASH = 92;

/** Six bits a character, lowest first. Unlike those of base 64, these characters are decoded by a subtraction. */
export function toText(bytes) {
  const characters = [];
  for (let i = 0; i < bytes.length; i += 3) {
    const bits = bytes[i] | (bytes[i + 1] << 8) | (bytes[i + 2] << 16);
    for (let shift = 0; shift < 24; shift += 6) {
      const character = FIRST_CHARACTER + ((bits >> shift) & 63);
      characters.push(character < BACKSLASH ? character : character + 1);
    }
  }
  return Buffer.from(characters).toString("latin1");
}
