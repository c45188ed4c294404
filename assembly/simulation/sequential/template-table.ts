import { Doubles, integers, Integers } from "../../block";
import { covariancesAt } from "../../covariance/exports";
import { CovarianceSource } from "../../covariance/source";
import { Sites } from "../../geometry/sites";
import { Nodes } from "./nodes";
import { Template } from "./template";

/** The covariances between any two entries of a template, looked up by the difference of their positions. */
@final
export class TemplateTable {
  /** Each entry's position in bytes, counted from lag zero. */
  readonly positions: Integers;
  /** One table per source. Lag zero lies in the middle. */
  private readonly tables: Doubles[] = [];
  private readonly middle: i32;

  /** The lags along an axis on either side of zero. */
  static halfSide(template: Template, axis: i32): i32 {
    return min(2 * template.reach[axis], template.span[axis]);
  }

  static volume(template: Template): i32 {
    let volume = 1;
    for (let axis = 0; axis < 3; axis++) volume *= 2 * TemplateTable.halfSide(template, axis) + 1;
    return volume;
  }

  constructor(template: Template, nodes: Nodes, sources: CovarianceSource[]) {
    const volume = TemplateTable.volume(template);
    const positions = integers(template.count);
    const lags = Sites.blank(volume, nodes.sites.dimensions);
    for (let axis = 0, step = 1; axis < 3; axis++) {
      const half = TemplateTable.halfSide(template, axis);
      const along = lags.axis(axis);
      const length = <f64>(1 << template.level);
      for (let i = 0, lag = -half; i < volume; i += step, lag = lag < half ? lag + 1 : -half)
        along.fill(<f64>lag * length, i, i + step);
      for (let entry = 0; entry < template.count; entry++)
        positions[entry] += 8 * step * (template.steps[4 * entry + axis] >> template.level);
      step *= 2 * half + 1;
    }
    for (let lag = 0; lag < volume; lag++) {
      const i = lags.x[lag];
      const j = lags.y[lag];
      const k = lags.z[lag];
      nodes.placeOffset(i, j, k, lags, lag);
    }
    this.positions = positions;
    this.middle = volume >> 1;
    for (let i = 0; i < sources.length; i++) this.tables.push(covariancesAt(sources[i], lags, 0, true));
  }

  /** The address of a source's covariance at lag zero. */
  origin(source: i32): usize {
    const table = unchecked(this.tables[source]);
    return table.at(this.middle);
  }
}
