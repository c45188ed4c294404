// Fits by likelihood in space and time. A model of k structures is fitted as one of 2k in space: its structures' parts
// in space, and then their parts in time, which have no sill. Whatever part a structure lacks is held.
import type { Core } from "../../core/index.js";
import { shapeOfModel } from "../../engine/search.js";
import { checkCovariance } from "../../models/covariance.js";
import { checkModel } from "../../models/model.js";
import type { Model, SpaceTimeModel, SpaceTimeStructure, Structure } from "../../models/model.js";
import { STRUCTURE_TRAITS } from "../../models/structure-types.js";
import { checkTimeTerms, checkType } from "../../models/time-terms.js";
import type { SampleTable } from "../../samples/samples.js";
import type { Timing } from "../../space/time.js";
import { spellOut } from "../request.js";
import { QUANTITIES, slotOf } from "../slots.js";
import type { Quantity } from "../slots.js";
import { LikelihoodFitter } from "./fitter.js";
import type { FamilyMember, FitEffort } from "./fitter.js";
import type { Freedom } from "./freedoms.js";
import type { LikelihoodSurface } from "./scoring.js";
import type { LikelihoodRequest } from "./vecchia.js";

type PartNumbers = Omit<Structure, "type">;

const hasRange = ({ type, range, scale }: SpaceTimeStructure): boolean =>
  type !== "nugget" && range !== null && scale !== null;

/** The power of two that makes the samples' span about as long as their extent, so that one set of bounds serves both. */
function stretchOf({ extent, time }: SampleTable): number {
  let stretch = 1;
  while (stretch * (time as Timing).span < extent) stretch *= 2;
  while (stretch * (time as Timing).span > extent) stretch /= 2;
  return stretch;
}

/** The parts in space and then those in time, each with the quantities that it has no use for. */
function partsOf({ structures }: SpaceTimeModel, samples: SampleTable): [Structure, readonly Quantity[]][] {
  const [range, stretch] = [samples.extent, stretchOf(samples)];
  const inSpace = structures.map((structure): [Structure, readonly Quantity[]] => {
    const own = { ...structure, type: checkType(structure, "start").type } as Structure;
    return hasRange(structure) ? [own, []] : [{ ...own, range, scale: undefined }, QUANTITIES.slice(1, -1)];
  });
  const inTime = structures.map((structure): [Structure, readonly Quantity[]] => {
    const kind = checkType(structure, "start");
    const { timeScale = 0, timeFactor } = checkTimeTerms(structure, kind, "start", samples);
    const own =
      timeFactor?.range ?? (kind.isNugget ? 0 : timeScale * STRUCTURE_TRAITS[kind.type].rangePerScale(kind.shape));
    const part = { ...structure.time, type: timeFactor?.type ?? "spherical", sill: 0, range: own * stretch || range };
    return [part, own ? ["sill", ...QUANTITIES.slice(2, -1)] : QUANTITIES];
  });
  return [...inSpace, ...inTime];
}

export class TimeFitter extends LikelihoodFitter {
  /** The values of `start`. */
  readonly start: FamilyMember;

  /** `fixed` are slots of the values that keep their start. */
  constructor(
    core: Core,
    data: LikelihoodRequest,
    private readonly form: SpaceTimeModel,
    fixed: Iterable<number>,
    effort: FitEffort,
  ) {
    const typical = { ...data.samples, extent: data.samples.extent || 1 };
    const parts = partsOf(form, typical);
    const types = parts.map(([{ type }]) => type);
    const request = {
      candidates: types.map((type) => [type]),
      start: { nugget: form.nugget ?? 0, structures: parts.map(([part]) => spellOut(part)) },
      fixed: new Set([...fixed, ...parts.flatMap(([, held], i) => held.map((quantity) => slotOf(i, quantity)))]),
    };
    super(core, { ...data, typical }, request, effort);
    this.start = { types, values: this.parametersOf({ types }).start };
  }

  /** Numbers of the 2k parts, such as their values or their standard errors, in the places that the model has for them. */
  joined<Part extends PartNumbers>(parts: Part[]): Part[] {
    const { structures } = this.form;
    return structures.map((structure, i) => {
      const { sill, range, smoothness, exponent, ...more } = parts[i];
      const { range: lengths, smoothness: timeSmoothness, exponent: timeExponent } = parts[structures.length + i];
      const length = ([lengths].flat()[0] as number) / stretchOf(this.samples);
      const { type, time, timeRange = structure.timeScale } = structure;
      const factor = { type: time?.type, range: length, smoothness: timeSmoothness, exponent: timeExponent };
      const isOfPlace = type === "nugget" && structure.range !== null && structure.scale !== null;
      return definedOnly({
        ...("type" in more && { type }),
        sill,
        ...(hasRange(structure) ? { range, ...more } : !isOfPlace && { range: null }),
        smoothness,
        exponent,
        timeRange: timeRange && length,
        time: time && definedOnly(time.type === "nugget" ? { type: time.type } : factor),
      }) as unknown as Part;
    });
  }

  override modelOf(member: FamilyMember): Required<Model> {
    const { nugget, structures } = super.modelOf(member);
    return { nugget, structures: this.joined(structures) };
  }

  override searchUnder(member: FamilyMember): void {
    const model = checkModel(this.modelOf(member), "model", this.samples);
    this.vecchia.searchUnder(shapeOfModel(model), model);
  }

  override surfaceOf({ types }: FamilyMember, freedoms: Freedom[]): LikelihoodSurface {
    const loadUnit: LikelihoodSurface["loadUnit"] = (values, i) => {
      const structures = i === undefined ? [] : [{ ...this.modelOf({ types, values }).structures[i], sill: 1 }];
      return checkCovariance({ nugget: 1 - structures.length, structures }, "model", this.samples).load;
    };
    return { vecchia: this.vecchia, structureCount: types.length / 2, loadUnit, freedoms };
  }
}

function definedOnly(fields: object): object {
  return Object.fromEntries(Object.entries(fields).filter(([, field]) => field !== undefined));
}
