import { Doubles } from "../block";
import { Metric } from "../geometry/metric";
import { Cubic } from "./models/cubic";
import { Exponential } from "./models/exponential";
import { Gaussian } from "./models/gaussian";
import { Hole } from "./models/hole";
import { Logarithmic } from "./models/logarithmic";
import { Matern } from "./models/matern";
import { Nugget } from "./models/nugget";
import { Power } from "./models/power";
import { Spherical } from "./models/spherical";
import { Stable } from "./models/stable";
import { Structure } from "./structure";

export const enum StructureType {
  Spherical,
  Exponential,
  Gaussian,
  Cubic,
  Matern,
  Hole,
  Power,
  Logarithmic,
  Stable,
  Nugget,
}

/** `shape` is the smoothness or the exponent of the types that have one. */
export function createStructure(type: StructureType, sills: Doubles, metric: Metric, shape: f64): Structure {
  const structure = ofType(type, sills, metric, shape);
  structure.suitsTable =
    type == StructureType.Spherical ||
    type == StructureType.Exponential ||
    (type == StructureType.Matern && shape <= 1);
  return structure;
}

function ofType(type: StructureType, sills: Doubles, metric: Metric, shape: f64): Structure {
  switch (type) {
    case StructureType.Spherical:
      return new Spherical(sills, metric);
    case StructureType.Exponential:
      return new Exponential(sills, metric);
    case StructureType.Gaussian:
      return new Gaussian(sills, metric);
    case StructureType.Cubic:
      return new Cubic(sills, metric);
    case StructureType.Matern:
      return new Matern(sills, metric, shape);
    case StructureType.Hole:
      return new Hole(sills, metric);
    case StructureType.Power:
      return new Power(sills, metric, shape);
    case StructureType.Logarithmic:
      return new Logarithmic(sills, metric);
    case StructureType.Stable:
      return new Stable(sills, metric, shape);
    case StructureType.Nugget:
      return new Nugget(sills, metric);
    default:
      throw new Error("No structure");
  }
}
