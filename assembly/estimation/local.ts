import { integers, Integers } from "../block";
import { CurveOrder } from "../search/curve-order";
import { NeighbourSearch } from "../search/neighbour-search";
import { Carriers } from "./carriers";
import { LAST_JITTER, nextJitter } from "./conditioning";
import { Group } from "./group";
import { weighByDistance } from "./inverse-distance";
import { Problem, Status } from "./problem";
import { Remainders } from "./remainders";
import { Setup } from "./setup";
import { Solver } from "./solver";

/** The rows of a sparse group are long, so only so many targets at a time stay in the cache. */
const SPARSE_STRIP: i32 = 20;

/** Which targets take the carriers of the drift too. `Failed` estimates only those that the last run could not fit it for. */
export const enum Widening {
  None,
  Failed,
  All,
}

/** Kriging with a moving neighbourhood. Each target is searched for once, however many problems there are. */
@final
export class LocalKriging {
  readonly solver: Solver;
  /** If not negative, neighbours are weighted by this power of their inverse distance, and no system is solved. */
  inversePower: f64 = -1;
  private readonly problems: Problem[] = [];
  /** One per variable. */
  private readonly searches: NeighbourSearch[] = [];
  private readonly curve: CurveOrder;
  private readonly group: Group;
  private readonly remainders: Remainders;
  private found: Integers = integers(0);
  private carriers: Carriers | null = null;

  /** `targetFolds` is empty, or has the fold of each target of the tile. */
  constructor(
    private readonly setup: Setup,
    private readonly targetFolds: Integers,
    private readonly mostNeighbours: i32,
    looseness: f64,
    withSparseGroups: bool,
  ) {
    const solver = new Solver(setup, targetFolds.length == 0);
    const group = new Group(setup.sampleCount, looseness, withSparseGroups);
    this.solver = solver;
    this.group = group;
    this.remainders = new Remainders(solver, group);
    this.curve = new CurveOrder(setup.tileCapacity);
  }

  addSearch(search: NeighbourSearch): void {
    this.searches.push(search);
    this.found = integers(this.found.length + search.capacity);
  }

  /** They are samples of the first variable. */
  addCarriers(samples: Integers): void {
    this.carriers = new Carriers(samples, this.setup.samples.sites, this.searches[0].rules);
    this.found = integers(this.found.length + samples.length);
  }

  addProblem(problem: Problem): void {
    this.problems.push(problem);
    // An anchor shifts every entry of a matrix, and a tape records whole panels.
    if (!problem.source.bounded || problem.source.power) this.group.mayBeSparse = false;
  }

  /** Fills the problems' results for the tile's first `count` targets. Returns false if one has too many neighbours. */
  estimate(count: i32, widening: Widening): bool {
    if (widening == Widening.Failed) count = this.keepFailed(count);
    else this.curve.sort(this.setup.targets.sites, count, this.searches[0].tree.metric);
    for (let i = 0; i < this.searches.length; i++) this.searches[i].restart();
    this.group.restart();
    for (let position = 0; position < count; position++) {
      const target = this.curve.order[position];
      const fold = this.targetFolds.length ? this.targetFolds[target] : 0;
      let length = this.findNeighbours(position, count, fold);
      if (length > this.mostNeighbours) {
        this.group.clear();
        return false;
      }
      const search = unchecked(this.searches[0]);
      const carriers = this.carriers;
      this.solver.laterPasses[target] = search.laterPasses;
      if (this.inversePower >= 0 && length > 0) {
        const metric = search.lastPass.tree.metric;
        weighByDistance(this.setup, this.problems[0], metric, this.inversePower, target, this.found, length);
        continue;
      }
      if (carriers && widening != Widening.None && length > 0)
        length = carriers.extend(this.setup.targets.sites, target, fold, this.found, length);
      for (let i = 0; i < this.problems.length; i++) {
        const problem = unchecked(this.problems[i]);
        problem.results.status[target] = length > 0 ? Status.Unsolved : Status.TooFewNeighbours;
        if (length == 0 && this.setup.drift.termCount == 0) this.solver.recordPrior(problem, target);
      }
      if (length <= 0 || this.group.tryAdd(target, this.found, length)) continue;
      this.solveGroup();
      this.group.tryAdd(target, this.found, length);
    }
    if (this.group.count) this.solveGroup();
    return true;
  }

  /** Leaves in the order only the targets whose drift was not fitted, and returns their number. */
  private keepFailed(count: i32): i32 {
    const order = this.curve.order;
    const status = this.problems[0].results.status;
    let kept = 0;
    for (let i = 0; i < count; i++) if (status[order[i]] == Status.DriftNotFitted) order[kept++] = order[i];
    return kept;
  }

  /** Lists a target's neighbours of all variables in `found`. Returns their number, or −1 if a search finds too few. */
  private findNeighbours(position: i32, count: i32, fold: i32): i32 {
    const order = this.curve.order;
    let length = 0;
    for (let i = 0; i < this.searches.length; i++) {
      const search = unchecked(this.searches[i]);
      const end = search.find(this.setup.targets.sites, order, position, count, fold, this.found, length);
      if (end - length < search.lastPass.rules.minPoints) return -1;
      length = end;
    }
    return length;
  }

  /** A target whose system proves unreliable stays `Unsolved`, and gets another try with more on the diagonal. */
  private solveGroup(): void {
    const group = this.group;
    const system = this.solver.system;
    group.close();
    system.placeNeighbours(group.neighbours, group.sharedCount, group.neighbourCount);
    for (let i = 0; i < this.problems.length; i++) {
      const problem = unchecked(this.problems[i]);
      system.layOut(problem);
      for (let jitter: f64 = 0; jitter <= LAST_JITTER && this.hasUnsolved(problem); jitter = nextJitter(jitter)) {
        system.rows.tape.rewind(problem.source.power);
        system.assemble(problem, jitter, group);
        system.eliminate(0, system.panelCount);
        if (system.isReliable(problem)) this.solveTargets(problem);
      }
    }
    group.clear();
  }

  private hasUnsolved(problem: Problem): bool {
    for (let member = 0; member < this.group.count; member++) {
      if (problem.results.status[this.group.targets[member]] == Status.Unsolved) return true;
    }
    return false;
  }

  private solveTargets(problem: Problem): void {
    const group = this.group;
    const solver = this.solver;
    const allShared = group.sharedCount == group.neighbourCount;
    if (allShared) solver.fitSharedDrift();
    const step = min(solver.strip.capacity, group.isSparse ? SPARSE_STRIP : group.count);
    for (let start = 0; start < group.count; start += step) {
      const end = min(start + step, group.count);
      solver.strip.assemble(problem, group.targets, start, end - start, group);
      solver.strip.eliminate(problem);
      for (let member = start; member < end; member += allShared ? 1 : 2) {
        const target = group.targets[member];
        if (!allShared) this.remainders.solve(problem, member, min(member + 1, end - 1), start);
        else if (problem.results.status[target] == Status.Unsolved) {
          solver.locateTarget(member - start);
          solver.record(problem, target);
          if (solver.beginsWeights(problem, target, 0)) solver.readWeights(target, member - start);
        }
      }
    }
  }
}
