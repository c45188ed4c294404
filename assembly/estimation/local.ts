import { integers, Integers } from "../block";
import { CurveOrder } from "../search/curve-order";
import { NeighbourSearch } from "../search/neighbour-search";
import { LAST_JITTER, nextJitter } from "./conditioning";
import { Group } from "./group";
import { Problem, Status } from "./problem";
import { Remainders } from "./remainders";
import { Setup } from "./setup";
import { Solver } from "./solver";

/** Kriging with a moving neighbourhood. Each target is searched for once, however many problems there are. */
@final
export class LocalKriging {
  readonly solver: Solver;
  private readonly problems: Problem[] = [];
  /** One per variable. */
  private readonly searches: NeighbourSearch[] = [];
  private readonly curve: CurveOrder;
  private readonly group: Group;
  private readonly remainders: Remainders;
  private found: Integers = integers(0);

  /** `targetFolds` is empty, or has the fold of each target of the tile. */
  constructor(
    private readonly setup: Setup,
    private readonly targetFolds: Integers,
    private readonly mostNeighbours: i32,
    looseness: f64,
  ) {
    const solver = new Solver(setup, targetFolds.length == 0);
    const group = new Group(setup.sampleCount, looseness);
    this.solver = solver;
    this.group = group;
    this.remainders = new Remainders(solver, group);
    this.curve = new CurveOrder(setup.tileCapacity);
  }

  addSearch(search: NeighbourSearch): void {
    this.searches.push(search);
    this.found = integers(this.found.length + search.capacity);
  }

  addProblem(problem: Problem): void {
    this.problems.push(problem);
  }

  /** Fills the problems' results for the tile's first `count` targets. Returns false if one has too many neighbours. */
  estimate(count: i32): bool {
    this.curve.sort(this.setup.targets.sites, count, this.searches[0].tree.metric);
    for (let i = 0; i < this.searches.length; i++) this.searches[i].restart();
    for (let position = 0; position < count; position++) {
      const target = this.curve.order[position];
      const length = this.findNeighbours(position, count);
      if (length > this.mostNeighbours) {
        this.group.clear();
        return false;
      }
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

  /** Lists a target's neighbours of all variables in `found`. Returns their number, or −1 if a search finds too few. */
  private findNeighbours(position: i32, count: i32): i32 {
    const order = this.curve.order;
    const fold = this.targetFolds.length ? this.targetFolds[order[position]] : 0;
    let length = 0;
    for (let i = 0; i < this.searches.length; i++) {
      const search = unchecked(this.searches[i]);
      const end = search.find(this.setup.targets.sites, order, position, count, fold, this.found, length);
      if (end - length < search.rules.minPoints) return -1;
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
        system.assemble(problem, jitter);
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
    const driftFits = !allShared || solver.fitSharedDrift();
    for (let start = 0; start < group.count; start += solver.strip.capacity) {
      const end = min(start + solver.strip.capacity, group.count);
      solver.strip.assemble(problem, group.targets, start, end - start);
      solver.strip.eliminate(problem);
      for (let member = start; member < end; member += allShared ? 1 : 2) {
        if (!allShared) this.remainders.solve(problem, member, min(member + 1, end - 1), start);
        else if (!driftFits) problem.results.status[group.targets[member]] = Status.DriftNotFitted;
        else {
          solver.locateTarget(member - start);
          solver.record(problem, group.targets[member]);
        }
      }
    }
  }
}
