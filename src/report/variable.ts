// The sampled variable, with the names and units that its file gives it.
import { formatTimes } from "../io/times/lists.js";
import type { TimeKind } from "../io/times/lists.js";
import { brief, withUnit } from "../plot/drawing/labels.js";
import type { AxisNames } from "../plot/maps/coordinates.js";
import type { CrsDescription } from "../projection/index.js";

export interface VariableSource {
  samples: Record<"x" | "value", Float64Array> &
    Partial<Record<"y" | "z" | "t" | "weight", Float64Array>> & { group?: string[] };
  /** The names of the file's columns. */
  columns: AxisNames & { value: string };
  geographic: boolean;
  timeKind?: TimeKind;
  file?: string;
  /** The names of the codes, if the values are categories. */
  categories?: Record<number, string>;
  system?: Partial<CrsDescription>;
  /** Of the values; that in the column's name unless given. */
  unit?: string;
  /** That of the system, or else the one in the name of x, unless given. */
  coordinateUnit?: string;
}

export interface MappedVariable extends VariableSource {
  /** Without its unit. */
  name: string;
  /** With it. */
  label: string;
  axisNames: AxisNames;
  /** Of distances, which among degrees are kilometres. */
  distanceUnit?: string;
}

/** Units that end a column's name, as in `Au_gpt`. */
const SUFFIXES = new Map(
  Object.entries({
    ...Object.fromEntries(
      ["ppm", "ppb", "m", "km", "cm", "mm", "ft", "%", "g/t", "mg/kg", "mg/l"].map((unit) => [unit, unit]),
    ),
    ...{ pct: "%", percent: "%", gpt: "g/t", opt: "oz/t", mgkg: "mg/kg", mgl: "mg/l", ugl: "µg/l", ugm3: "µg/m³" },
  }),
);

/** `Zinc (ppm)`, `Zinc [ppm]` and `Zinc_ppm` are all zinc in ppm. */
export function quantityOf(column: string, unit?: string): Pick<MappedVariable, "name" | "unit" | "label"> {
  const [, before, bracketed] = /^(.*\S)\s*[([]([^()[\]]{1,16})[)\]]$/.exec(column) ?? [];
  const [, stem, suffix = ""] = /^(.*[^_ ])[_ ]([^_ ]+)$/.exec(column) ?? [];
  const known = SUFFIXES.get(suffix.toLowerCase());
  const isUnit = bracketed !== undefined && !/^\d+$/.test(bracketed);
  const [name, own] = isUnit ? [before, bracketed.trim()] : known ? [stem, known] : [column];
  return { name, unit: unit ?? own, label: withUnit(name, unit ?? own) };
}

function unitOfLength(metres: number): string {
  return metres === 1
    ? "m"
    : metres === 1000
      ? "km"
      : Math.abs(metres - 0.3048) < 1e-5
        ? "ft"
        : `× ${brief(metres, 6)} m`;
}

export function variableOf(source: VariableSource): MappedVariable {
  const { columns, system, geographic } = source;
  const [x, y, z] = (["x", "y", "z"] as const).map((axis) => quantityOf(columns[axis] ?? axis));
  const ofSystem = system?.metresPerUnit === undefined ? undefined : unitOfLength(system.metresPerUnit);
  const coordinateUnit = geographic ? undefined : (ofSystem ?? source.coordinateUnit ?? x.unit);
  return {
    ...source,
    ...quantityOf(columns.value, source.unit),
    axisNames: { x: x.name, y: y.name, z: z.name },
    coordinateUnit,
    distanceUnit: geographic ? "km" : coordinateUnit,
  };
}

/** To three digits, as in "440 ppm". */
export const amountIn = (unit: string | undefined, value: number, digits = 3): string =>
  brief(value, digits) + (unit === undefined ? "" : unit === "%" ? unit : ` ${unit}`);

export const spanIn = (unit: string | undefined, low: number, high: number): string =>
  `${brief(low)} to ${amountIn(unit, high)}`;

export const distanceIn = ({ distanceUnit = "map units" }: MappedVariable, distance: number): string =>
  amountIn(distanceUnit, Number(distance.toPrecision(2)));

/** Never 0% or 100% for a share that is neither. */
export const percent = (share: number): string =>
  share > 0 && share < 0.005 ? "under 1%" : share < 1 && share >= 0.995 ? "over 99%" : `${Math.round(100 * share)}%`;

export const timesInWords = ({ timeKind }: MappedVariable, times: number[]): string[] =>
  timeKind === "dates"
    ? formatTimes({ times }).map((text) => text.replace("T", " "))
    : times.map((time) => `time ${brief(time, 9)}`);

/** For running text, as in "1 March 2005". */
export const timesInProse = (variable: MappedVariable, times: number[]): string[] =>
  timesInWords(variable, times).map((text) =>
    text.replace(/^\d{4}-\d\d-\d\d/, (day) =>
      new Date(day).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" }),
    ),
  );

export const listed = (items: string[]): string => new Intl.ListFormat("en-GB").format(items);
