// kriglet/io: readers and writers on strings and bytes.
export type { Crs } from "../projection/crs.js";
export { contourBands, contourLines } from "./contours.js";
export type { ContourBands, ContourLines, ContourOptions } from "./contours.js";
export { readGeoJsonPoints, readGeoJsonPolygons } from "./geojson.js";
export type { Outline } from "./geojson.js";
export type { Columns } from "./output.js";
export type { ColumnProblem, FileWarning, FileWarningCode } from "./problems.js";
export { readAsciiGrid, writeAsciiGrid } from "./rasters/ascii-grid.js";
export type { ReadAsciiGridOptions, WriteAsciiGridOptions } from "./rasters/ascii-grid.js";
export type { Raster } from "./rasters/raster.js";
export { readGeoTiff } from "./rasters/read-geotiff.js";
export type { GeoTiffRaster, ReadGeoTiffOptions } from "./rasters/read-geotiff.js";
export { writeVtk } from "./rasters/vtk.js";
export type { WriteVtkOptions } from "./rasters/vtk.js";
export { writeGeoTiff } from "./rasters/write-geotiff.js";
export type { WriteGeoTiffOptions } from "./rasters/write-geotiff.js";
export { readGrid, readModel, writeGrid, writeModel } from "./saved.js";
export type { SavedModel } from "./saved.js";
export { readTable } from "./tables/any-table.js";
export { readCsv } from "./tables/csv.js";
export type { ReadCsvOptions } from "./tables/csv.js";
export { readGslib } from "./tables/gslib.js";
export { findCoordinates, toPoints, toSamples } from "./tables/samples.js";
export type {
  CoordinateOptions,
  Coordinates,
  TablePoints,
  TableSamples,
  ToPointsOptions,
  ToSamplesOptions,
} from "./tables/samples.js";
export type { Table, TableOptions } from "./tables/table.js";
export { writeCsv, writeGslib } from "./tables/write.js";
export type { WriteCsvOptions, WriteGslibOptions } from "./tables/write.js";
export type { FileData, TextOptions } from "./text.js";
