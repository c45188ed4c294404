export type { CovarianceTable } from "../../models/table.js";
export { covarianceTable } from "./covariance-table.js";
export type { CovarianceTableOptions, CovarianceTableResult } from "./covariance-table.js";
