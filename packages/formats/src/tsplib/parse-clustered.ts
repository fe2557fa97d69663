import { type ClusteredInstance, createClusteredInstance } from "@mt/cluvrp/model";
import { InputError } from "@mt/core";
import { parseDecimal, quote, warning } from "../values.js";
import { Header } from "./header.js";
import { Body } from "./read-sections.js";
import { type Entry, isSection, Scanner } from "./scanner.js";
import { firstLooseVertex, listSets } from "./sections.js";

const TYPES = ["CLUVRP", "HARDCLUVRP", "SOFTCLUVRP", "GVRP"];
/** What these files share with TSPLIB. */
const COMMON = [
  "NAME",
  "COMMENT",
  "DIMENSION",
  "EDGE_WEIGHT_TYPE",
  "EDGE_WEIGHT_FORMAT",
  "NODE_COORD_TYPE",
  "DISPLAY_DATA_TYPE",
  "NODE_COORD_SECTION",
  "EDGE_WEIGHT_SECTION",
  "DISPLAY_DATA_SECTION",
  "DEPOT_SECTION",
];
/** Files of the GVRP benchmark name no metric. */
const DEFAULT_METRIC = "EUC_2D";

interface Fleet {
  TYPE: string;
  VEHICLES: number;
  CAPACITY: number;
  GVRP_SETS: number;
  GVRP_SET_SECTION: number[][];
  DEMAND_SECTION: number[];
  INTRA_CLUSTER_DISTANCE: true;
}

export interface ClusteredFile {
  readonly instance: ClusteredInstance;
  readonly warnings: readonly string[];
}

/** Reads a `.cluvrp` or `.gvrp` file as a clustered VRP with hard clusters. */
export function parseClusteredInstance(text: string, source?: string): ClusteredFile {
  const reader = new Reader(new Scanner(text, source));
  const input = reader.read();
  const { TYPE: type, INTRA_CLUSTER_DISTANCE: hasPaths } = reader.fleet;
  const warnings: string[] = [];
  if (type === "SOFTCLUVRP") {
    warnings.push("The header says soft clusters, but mt serves each cluster in one stretch.");
  } else if (type === "GVRP" || !(type || hasPaths)) {
    warnings.push("mt visits every vertex of each set, not one as in the generalized VRP.");
  }
  try {
    const instance = createClusteredInstance(input);
    return { instance, warnings: warnings.map((message) => warning(source, message)) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const problems = error.problems.map((problem) =>
      problem.place === "matrix" ? { ...problem, place: "EDGE_WEIGHT_SECTION" } : problem,
    );
    throw new InputError(problems, source);
  }
}

class Reader {
  readonly fleet: Partial<Fleet> = {};
  readonly #lines = new Map<string, number>();
  readonly #scanner: Scanner;
  readonly #header: Header;
  readonly #body: Body;

  readonly #readers: { [Key in keyof Fleet]: (entry: Entry) => Fleet[Key] } = {
    TYPE: ({ value }) => {
      const type = value.split(/[\s(]/, 1)[0].toUpperCase();
      if (TYPES.includes(type)) return type;
      return this.#scanner.fail(`A file with a fleet cannot be a ${quote(value)}.`, "Use CluVRP.");
    },
    VEHICLES: (entry) => this.#scanner.size(entry),
    GVRP_SETS: (entry) => this.#scanner.size(entry),
    CAPACITY: ({ value }) => {
      const capacity = parseDecimal(value) ?? -1;
      if (capacity >= 0) return capacity;
      return this.#scanner.fail(`CAPACITY is ${quote(value)}.`, "Give a number, 0 or more.");
    },
    GVRP_SET_SECTION: () =>
      listSets(this.#scanner, this.#header.need("DIMENSION"), this.#need("GVRP_SETS"), "marker"),
    DEMAND_SECTION: () => readDemands(this.#scanner, this.#need("GVRP_SETS")),
    // The lengths of the paths inside clusters follow from the costs, and mt finds its own.
    INTRA_CLUSTER_DISTANCE: () => {
      while (this.#scanner.atData) this.#scanner.number(() => "a distance");
      return true;
    },
  };

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
    this.#header = new Header(scanner);
    this.#body = new Body(scanner);
  }

  read() {
    for (let entry = this.#scanner.entry(); entry; entry = this.#scanner.entry()) this.#add(entry);
    const header = this.#header;
    const { sections } = this.#body;
    const vertexCount = header.need("DIMENSION");
    const { EDGE_WEIGHT_TYPE: metric = DEFAULT_METRIC } = header.values;
    if (metric !== "EXPLICIT") {
      this.#body.refuse("EDGE_WEIGHT_SECTION", "needs the EDGE_WEIGHT_TYPE EXPLICIT");
    }
    const flat = sections.NODE_COORD_SECTION?.length === 2 * vertexCount;
    const places =
      metric === "EXPLICIT"
        ? {
            matrix: this.#body.need("EDGE_WEIGHT_SECTION"),
            display: flat ? sections.NODE_COORD_SECTION : undefined,
          }
        : { coordinates: this.#body.need("NODE_COORD_SECTION"), metric };
    const { DEPOT_SECTION: depot = 0, DISPLAY_DATA_SECTION: display } = sections;
    const clusters = this.#need("GVRP_SET_SECTION");
    this.#checkCover(clusters, vertexCount, depot);
    return {
      name: header.name,
      firstNumber: 1 as const,
      vertexCount,
      ...places,
      ...(display && { display }),
      depot,
      clusters,
      demands: this.#need("DEMAND_SECTION"),
      vehicles: this.#need("VEHICLES"),
      capacity: this.#need("CAPACITY"),
    };
  }

  #add(entry: Entry): void {
    const { key, line } = entry;
    const header = this.#header;
    if (Object.hasOwn(this.#readers, key)) {
      const value = this.#readers[key as keyof Fleet](entry);
      if ((this.fleet[key as keyof Fleet] ?? value) !== value) {
        this.#scanner.fail(`${key} is also on line ${this.#lines.get(key)}.`, "Keep one.", line);
      }
      Object.assign(this.fleet, { [key]: value });
      this.#lines.set(key, line);
    } else if (!COMMON.includes(key)) {
      const fix = `Use ${[...COMMON, ...Object.keys(this.#readers)].join(", ")}.`;
      this.#scanner.fail(`mt does not read ${quote(key)} in a file with a fleet.`, fix);
    } else if (isSection(key)) {
      // The default holds for this section only, since the header may yet name a metric.
      const named = header.values.EDGE_WEIGHT_TYPE;
      header.values.EDGE_WEIGHT_TYPE ??= DEFAULT_METRIC;
      this.#body.read(key, header);
      header.values.EDGE_WEIGHT_TYPE = named;
    } else header.add(entry);
  }

  #need<Key extends keyof Fleet>(key: Key): Fleet[Key] {
    const value: Fleet[Key] | undefined = this.fleet[key];
    const fix = isSection(key) ? "Restore the rest of the file." : "Add it to the header.";
    return value ?? this.#scanner.fail(`No ${key} is given up to here.`, fix);
  }

  #checkCover(clusters: readonly number[][], vertexCount: number, depot: number): void {
    const line = this.#lines.get("GVRP_SET_SECTION");
    const home = clusters.findIndex((cluster) => cluster.includes(depot));
    if (home >= 0) {
      const fix = "Take it out, or name another in a DEPOT_SECTION.";
      this.#scanner.fail(`The depot, vertex ${depot + 1}, is in set ${home + 1}.`, fix, line);
    }
    const loose = firstLooseVertex([[depot], ...clusters]);
    if (loose === vertexCount) return;
    const fix = "Add it to one, or correct the sizes in the header.";
    this.#scanner.fail(`Vertex ${loose + 1} is in no set, and is not the depot.`, fix, line);
  }
}

/** One line for each set, in any order: its number and its demand. */
function readDemands(scanner: Scanner, setCount: number): number[] {
  const demands: number[] = [];
  const fix = "Give one line for each set, not each vertex: its number and its demand.";
  for (let count = 1; count <= setCount; count++) {
    const expected = () => `demand ${count} of ${setCount}`;
    const set = scanner.index(scanner.number(expected), setCount, "set");
    if (set in demands) scanner.fail(`Set ${set + 1} has a demand already.`, fix);
    if (scanner.atLineEnd) scanner.fail("This line has too few numbers.", fix);
    demands[set] = scanner.number(expected);
    if (!scanner.atLineEnd) scanner.fail("This line has too many numbers.", fix);
    if (demands[set] < 0) scanner.fail(`The demand is ${demands[set]}.`, "Give 0 or more.");
  }
  if (scanner.atData) scanner.fail(`More demands follow those of the ${setCount} sets.`, fix);
  return demands;
}
