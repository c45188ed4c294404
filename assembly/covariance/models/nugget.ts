import { Doubles } from "../../block";
import { Metric } from "../../geometry/metric";
import { RadialSpectrum } from "../spectrum";
import { addStructure, Structure } from "../structure";

/** g(r) = 0 up to 1, then 1. Its scales are the lags that count as zero, in space, in time or in both. */
@final
export class Nugget extends Structure {
  constructor(sills: Doubles, metric: Metric) {
    super(sills, metric);
    this.isSpatialNoise = metric.matrix[0] != 0;
  }


  @inline correlation(distance: v128): v128 {
    const one = f64x2.splat(1);
    return v128.and(one, f64x2.le(distance, one));
  }

  addAt(squared: Doubles, count: i32, sill: f64, out: usize): void {
    addStructure<Nugget>(this, squared, count, sill, out);
  }

  /** Without time it is part of the model's nugget, and no spectral method takes time. */
  spectrum(): RadialSpectrum {
    throw new Error("No spectrum");
  }
}
