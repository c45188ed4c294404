// The model's controls. Each slider has a number field, which takes any value and may pass the slider's ends.
import { maxIndex, sum, tickStep } from "d3-array";
import { toDigits } from "../../checks/errors.js";
import type { SpaceTimeStructure, StructureType } from "../../models/model.js";
import { isChanged, SLIDERS, structuresOf, valuesOfStructure } from "../model.js";
import type { ModelEntry, SliderValues } from "../model.js";
import type { PageReply } from "../protocol.js";
import { byId, input, numberIn, offer, onChange, onClick, select, write } from "./elements.js";

const STEPS = 200;

/** Of every variable that has been on view, so that no work is lost by looking at another. */
export const models: Record<string, ModelEntry> = {};

/** What the sliders stand for. */
let shown: (PageReply & { kind: "prepared" }) | undefined;

export function forgetModels(): void {
  for (const name of Object.keys(models)) Reflect.deleteProperty(models, name);
  release();
}

function release(): void {
  shown = undefined;
  byId("sliders").inert = true;
}

function setEnds(name: string, most: number, mayBeZero: boolean): void {
  const step = tickStep(0, most, STEPS);
  const max = toDigits(step * Math.ceil(most / step), 6);
  Object.assign(input(`${name}-slider`), { min: mayBeZero ? 0 : step, max, step });
}

function setValue(name: string, value: number): void {
  input(name).value = input(`${name}-slider`).value = String(value);
}

/** What no slider shows of a structure. */
function nameOfStructure(
  { type, range, time, timeRange, smoothness, exponent }: SpaceTimeStructure,
  isInTime: boolean,
): string {
  const shape = smoothness ?? exponent;
  const own = type === "matern" ? "Matérn" : type;
  const kind = shape === undefined ? own : `${own} of ${smoothness ? "smoothness" : "exponent"} ${toDigits(shape, 2)}`;
  if (range === null) return `${time?.type ?? kind}, in time alone`;
  if (type === "nugget") return time || timeRange ? "each station's passing offset" : "each station's own offset";
  return time || timeRange ? `${kind}, in space and time` : isInTime ? `${kind}, fixed in time` : kind;
}

function showStructure(): void {
  if (!shown) return;
  const [{ entry, scope }, index] = [shown, select("part").selectedIndex];
  const [{ model }, { changes }] = [entry.fit, entry];
  const fitted: SliderValues = {
    nugget: model.nugget ?? 0,
    ...valuesOfStructure(structuresOf(model, scope)[index], scope),
  };
  const moved: SliderValues = { nugget: changes.nugget, ...changes.structures[index] };
  const sill = Math.max(scope.variance, (model.nugget ?? 0) + sum(model.structures, (own) => own.sill)) || 1;
  setEnds("nugget", sill, true);
  setEnds("sill", 2 * sill, true);
  setEnds("range", Math.max(0.75 * scope.extent, 1.5 * (fitted.range ?? 0)) || 1, false);
  setEnds("timeRange", 4 * (fitted.timeRange ?? 1), false);
  for (const name of SLIDERS) {
    offer(name, fitted[name] !== undefined);
    setValue(name, moved[name] ?? toDigits(fitted[name] ?? 0));
  }
  byId("anisotropy-hint").hidden = fitted.azimuth === undefined;
}

function showOrigin({ type, changes }: ModelEntry): void {
  const how = type ? "Fitted with this structure." : "Fitted automatically. Changing it is optional.";
  write("origin", isChanged(changes) ? "Changed by hand." : how);
}

/** Takes over the model that the worker has used. Sliders that show it already are left to the user. */
export function showModel(reply: PageReply & { kind: "prepared" }): void {
  const { name, entry, scope } = reply;
  if (shown?.name === name && shown.entry.fit.stamp === entry.fit.stamp) return;
  [shown, models[name]] = [reply, entry];
  const structures = structuresOf(entry.fit.model, scope);
  const names = structures.map(
    (own, i) =>
      `${structures.length > 1 ? `${i + 1} of ${structures.length}: ` : ""}${nameOfStructure(own, scope.isInTime)}`,
  );
  select("part").replaceChildren(...names.map((text, i) => new Option(text, String(i))));
  // In time, a part that lacks a range in either is the background.
  const weightOf = ({ sill, range, time, timeRange }: SpaceTimeStructure): number =>
    !scope.isInTime || (range && (time ?? timeRange)) ? sill : 0;
  const [firstChanged] = Object.keys(entry.changes.structures);
  select("part").value = firstChanged ?? String(maxIndex(structures, weightOf));
  select("type").value = entry.type;
  byId("sliders").inert = false;
  showOrigin(entry);
  showStructure();
}

function move(values: SliderValues): void {
  if (!shown) return;
  const [{ entry }, index] = [shown, select("part").selectedIndex];
  const { nugget, structures } = entry.changes;
  const moved = { ...structures, [index]: { ...structures[index], ...values } };
  entry.changes = "nugget" in values ? { nugget: values.nugget, structures } : { nugget, structures: moved };
  showOrigin(entry);
}

/** A circle has no azimuth and a sphere no dip, so turning one flattens it. */
function flatteningFor(name: string): SliderValues {
  if (name === "azimuth" && numberIn("minor") === 100) return { minor: 50 };
  return name === "dip" && numberIn("vertical") === 100 ? { vertical: 50 } : {};
}

export function onModelChange(listener: () => void): void {
  let name: string | undefined;
  const refit = (type: StructureType | ""): void => {
    name = shown?.name ?? name;
    if (name) models[name] = { type, changes: { structures: {} } };
    release();
    listener();
  };
  onChange(["type"], () => refit(select("type").value as StructureType));
  onClick("fit", () => refit(""));
  onChange(["part"], showStructure);
  for (const id of SLIDERS) {
    const [field, slider] = [input(id), input(`${id}-slider`)];
    const changed = (value: number): void => {
      const values = { [id]: value, ...flatteningFor(id) };
      for (const [other, item] of Object.entries(values)) setValue(other, item);
      move(values);
      listener();
    };
    slider.addEventListener("input", () => changed(slider.valueAsNumber));
    field.addEventListener("change", () => changed(numberIn(id) ?? slider.valueAsNumber));
  }
}
