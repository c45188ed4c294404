// The limits that docs/errors.md states.

/** Of a text file, read or written. No JavaScript engine holds a much longer string. */
export const MAX_TEXT_BYTES = 500_000_000;
/** Of a line of a table, in characters. */
export const MAX_LINE_LENGTH = 1_000_000;
export const MAX_COLUMNS = 10_000;
/** Of a table, or of one band of a raster that is read. */
export const MAX_CELLS = 200_000_000;
export const MAX_JSON_DEPTH = 64;
export const MAX_CONTOUR_LEVELS = 1_000;
/** Of the files that are read from one ZIP archive at a time. */
export const MAX_UNPACKED_BYTES = 500_000_000;
export const MAX_ZIP_ENTRIES = 10_000;
/** Of the rectangle from A1 to a sheet's last filled row and column. */
export const MAX_SHEET_CELLS = 50_000_000;
/** Its document takes some thirty times as much memory. */
export const MAX_KML_BYTES = 100_000_000;
export const MAX_GEOPACKAGE_BYTES = 1_000_000_000;
