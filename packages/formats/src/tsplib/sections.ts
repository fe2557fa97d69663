import type { Pair } from "@mt/gtsp-core";
import type { Scanner } from "./scanner.js";

const END = -1;

/** One line a vertex, in any order: its number, then what `readRest` reads. */
export function readRows<Row>(
  scanner: Scanner,
  size: number,
  noun: string,
  readRest: (vertex: number) => Row,
): Row[] {
  const lineOf = new Map<number, number>();
  const rows: Row[] = [];
  const expected = () => `${noun} ${lineOf.size + 1} of ${size}`;
  while (lineOf.size < size) {
    const vertex = scanner.index(scanner.number(expected), size, "vertex");
    if (lineOf.has(vertex)) {
      scanner.fail(`Vertex ${vertex + 1} is also on line ${lineOf.get(vertex)}.`, "List it once.");
    }
    rows[vertex] = readRest(vertex);
    lineOf.set(vertex, scanner.line);
  }
  return rows;
}

export function readCoordinates(scanner: Scanner, size: number, width: number): Float64Array {
  const expected = () => "a coordinate";
  const failWidth = (amount: string) =>
    scanner.fail(`This line has too ${amount} numbers.`, `Give a vertex and ${width} coordinates.`);
  const points = readRows(scanner, size, "point", () => {
    const point: number[] = [];
    while (point.length < width) {
      if (scanner.atLineEnd) failWidth("few");
      point.push(scanner.number(expected));
    }
    return scanner.atLineEnd ? point : failWidth("many");
  });
  const coordinates = new Float64Array(size * width);
  for (let vertex = 0; vertex < size; vertex++) coordinates.set(points[vertex], vertex * width);
  return coordinates;
}

/** The one set or vertex where tours begin, with or without a closing -1. */
export function readChoice(scanner: Scanner, count: number, noun: string): number {
  const number = scanner.number(() => `the ${noun} where tours begin`);
  const choice = scanner.index(number, count, noun);
  if (!scanner.skip(String(END)) && scanner.atData) {
    scanner.fail(`Tours can begin with one ${noun} only.`, "Keep the first.");
  }
  return choice;
}

/** Each set is its number and its vertices, up to -1 (GTSPLIB) or to the end of the line. */
export function listSets(
  scanner: Scanner,
  size: number,
  setCount: number,
  ending: "marker" | "line",
): number[][] {
  const sets = new Map<number, number[]>();
  const setOf = new Map<number, number>();
  while (sets.size < setCount) {
    const number = scanner.number(() => `set ${sets.size + 1} of ${setCount}`);
    const set = scanner.index(number, setCount, "set");
    if (sets.has(set))
      scanner.fail(`Set ${number} is listed twice.`, "Give each set its own number.");
    const members: number[] = [];
    const expected = () => `the -1 that ends set ${number}`;
    while (ending === "marker" || !scanner.atLineEnd) {
      const value = scanner.number(expected);
      if (value === END) break;
      const vertex = scanner.index(value, size, "vertex");
      if (setOf.has(vertex)) {
        const fix = `List each vertex once${ending === "marker" ? ", and end each set with -1" : ""}.`;
        scanner.fail(`Vertex ${value} is already in set ${setOf.get(vertex)}.`, fix);
      }
      setOf.set(vertex, number);
      members.push(vertex);
    }
    if (members.length === 0) scanner.fail(`Set ${number} is empty.`, "Give it a vertex.");
    sets.set(set, members);
  }
  return [...sets].sort(([a], [b]) => a - b).map(([, members]) => members);
}

/** The lowest vertex that is in none of the sets. */
export function firstLooseVertex(sets: readonly (readonly number[])[]): number {
  const covered = new Set(sets.flat());
  let loose = 0;
  while (covered.has(loose)) loose++;
  return loose;
}

/** As `listSets`, where the sets must hold every vertex. */
export function readSets(
  scanner: Scanner,
  size: number,
  setCount: number,
  ending: "marker" | "line",
): number[][] {
  const sets = listSets(scanner, size, setCount, ending);
  const loose = firstLooseVertex(sets);
  if (loose < size) {
    const fix = "Add it to one, or correct the sizes in the header.";
    scanner.fail(`Vertex ${loose + 1} is in none of the ${setCount} sets.`, fix);
  }
  return sets;
}

/** Pairs of vertices, or for `ADJ_LIST` a vertex and its neighbours up to -1; then a closing -1. */
export function readEdges(
  scanner: Scanner,
  size: number,
  format: "EDGE_LIST" | "ADJ_LIST",
): Pair[] {
  const edges: Pair[] = [];
  const next = () => scanner.number(() => "the -1 that ends the edges");
  for (let first = next(); first !== END; first = next()) {
    const from = scanner.index(first, size, "vertex");
    do {
      const second = next();
      if (second === END && format === "ADJ_LIST") break;
      if (second === first) scanner.fail(`This edge joins ${first} to itself.`, "Remove it.");
      edges.push([from, scanner.index(second, size, "vertex")]);
    } while (format === "ADJ_LIST");
  }
  return edges;
}
