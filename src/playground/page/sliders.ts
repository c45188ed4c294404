// The model's controls. Each slider has a number field, which holds the exact value and may pass the slider's ends.
import { tickStep } from "d3-array";
import { SLIDERS } from "../protocol.js";
import type { Scope, SliderModel } from "../protocol.js";
import { byId, input, numberIn, offer, select } from "./elements.js";

const STEPS = 200;

function setEnds(name: string, most: number, mayBeZero: boolean): void {
  const step = tickStep(0, most, STEPS);
  const max = Number((step * Math.ceil(most / step)).toPrecision(6));
  Object.assign(input(`${name}-slider`), { min: mayBeZero ? 0 : step, max, step });
}

function setValue(name: string, value: number): void {
  input(name).value = input(`${name}-slider`).value = String(value);
}

export function showShape(shape: SliderModel, { variance, extent, dimensions, geographic }: Scope): void {
  const sill = Math.max(variance, shape.nugget + shape.sill) || 1;
  setEnds("nugget", sill, true);
  setEnds("sill", 2 * sill, true);
  setEnds("range", Math.max(0.75 * extent, 1.5 * shape.range), false);
  for (const name of SLIDERS) setValue(name, shape[name]);
  select("type").value = shape.type;
  const hasDirections = dimensions > 1 && !geographic;
  for (const name of ["azimuth", "minor"]) offer(name, hasDirections);
  offer("vertical", dimensions === 3);
  byId("anisotropy-hint").hidden = !hasDirections;
}

function readShape(): SliderModel {
  const numbers = SLIDERS.map((name) => [name, numberIn(name) ?? input(`${name}-slider`).valueAsNumber]);
  return { type: select("type").value, ...Object.fromEntries(numbers) };
}

export function onShapeChange(listener: (shape: SliderModel) => void): void {
  for (const name of SLIDERS) {
    const changed = (): void => {
      // A circle has no azimuth, so turning it makes it an ellipse.
      if (name === "azimuth" && numberIn("minor") === 100) setValue("minor", 50);
      listener(readShape());
    };
    const [field, slider] = [input(name), input(`${name}-slider`)];
    slider.addEventListener("input", () => {
      field.value = slider.value;
      changed();
    });
    field.addEventListener("change", () => {
      setValue(name, numberIn(name) ?? slider.valueAsNumber);
      changed();
    });
  }
}
