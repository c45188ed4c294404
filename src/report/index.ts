// The report for a client, as the command and the playground write it.
export type { ChapterMethod, Report, ReportChapter, ReportTable, ReportWarning } from "./chapter.js";
export { drawChart } from "./charts.js";
export type { ReportChart, ValidationDesign } from "./charts.js";
export { findCoverage } from "./coverage.js";
export type { Coverage } from "./coverage.js";
export { roundNames } from "./levels.js";
export { figuresOfMaps } from "./maps.js";
export { coloursOf } from "./colours.js";
export type { ReportLayer, ReportMaps } from "./layers.js";
export { buildReport } from "./report.js";
export { reproductionCharts } from "./reproduction.js";
export { statisticsOf } from "./statistics.js";
export { amountIn, percent, quantityOf, variableOf } from "./variable.js";
export type { MappedVariable } from "./variable.js";
