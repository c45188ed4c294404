declare module "wkt-parser" {
  /** The definition that proj4js takes, with the text's other nodes beside it. */
  export default function parseWkt(text: string): Record<string, unknown>;
}
