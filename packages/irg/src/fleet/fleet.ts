import type { Agent, Scenario } from "@mt/model";
import type { AgentModel } from "../agent-model.js";
import { LOAD_SLACK } from "../capacity.js";
import { builtInModel } from "../refine/built-in-model.js";
import { type Setting, settingOf } from "../refine/stretch.js";
import { Sampler } from "../sampler.js";
import type { Steps } from "../steps.js";
import { Reserve } from "./reserve.js";
import { Ties } from "./ties.js";

/** One entry of `agents`, with a scenario in which it is alone. Targets that it cannot serve have no times. */
export interface Member extends Setting {
  readonly agent: number;
  readonly count: number;
  readonly capacity: number;
  /** About the least time for a unit of length, to rank gaps by. */
  readonly pace: number;
  /** For a vehicle whose `earliest` saves length by flying slowly: a twin that does not. */
  readonly hasty: AgentModel | undefined;
  readonly reserve: Reserve;
}

export interface Fleet {
  readonly scenario: Scenario;
  readonly isTimed: boolean;
  readonly members: readonly Member[];
  readonly ties: Ties;
}

function paceOf(agent: Agent): number {
  if (agent.kind === "dubins") return 1 / Math.max(...agent.speeds);
  if (agent.kind !== "arm") return 1 / agent.maxSpeed;
  const sweep = agent.joints.reduce(
    (sum, { a, d, maxSpeed }) => sum + Math.hypot(a, d) * maxSpeed,
    0,
  );
  return 1 / (sweep || 1);
}

function memberOf(whole: Scenario, index: number): Member {
  const agent = whole.agents[index];
  const { kind = "point", count = 1, capacity = Infinity } = agent;
  const stays = kind === "point";
  const targets = stays
    ? whole.targets
    : whole.targets.map((target) => ({ ...target, service: 0 }));
  const scenario = { ...whole, agents: [agent], targets };
  const setting = settingOf(scenario, builtInModel(scenario));
  const times = whole.targets.map(({ service = 0, demand = 0 }, target) =>
    (stays || service === 0) && demand <= capacity * LOAD_SLACK ? setting.times[target] : [],
  );
  const dawdles = agent.kind === "dubins" && agent.speeds.length > 1 && !setting.isTimed;
  const hasty = dawdles ? builtInModel({ ...scenario, objective: "time" }) : undefined;
  const reserve = new Reserve(new Sampler(scenario, setting.model));
  return { ...setting, reserve, times, agent: index, count, capacity, pace: paceOf(agent), hasty };
}

export function* fleetOf(scenario: Scenario): Steps<Fleet> {
  const members: Member[] = [];
  for (const index of scenario.agents.keys()) {
    members.push(memberOf(scenario, index));
    yield;
  }
  const ties = new Ties(scenario.targets, members[0].after);
  return { scenario, isTimed: members[0].isTimed, members, ties };
}
