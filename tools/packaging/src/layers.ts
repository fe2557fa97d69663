export interface Place {
  /** The layer's position in the table, from the ground. */
  readonly depth: number;
  /** The packages of its own layer that it may use. */
  readonly peers: readonly string[];
}

function packagesIn(cell: string): string[] {
  return [...cell.matchAll(/`(?:\w+\/)?([\w-]+)`/g)].map(([, name]) => `@mt/${name}`);
}

/** Reads the table of layers on the architecture page, so that page and code cannot drift apart. */
export function readLayers(page: string): Map<string, Place> {
  const table = /^\| Layer .*\n.*\n((?:\|.*\n)+)/m.exec(page.replaceAll("\r", ""))?.[1] ?? "";
  const places = new Map<string, Place>();
  let depth = 0;
  for (const row of table.trim().split("\n")) {
    const [, layer, names, , peers] = row.split("|");
    if (layer.trim()) depth++;
    for (const name of packagesIn(names)) places.set(name, { depth, peers: packagesIn(peers) });
  }
  return places;
}

export function mayUse(places: ReadonlyMap<string, Place>, user: string, used: string): boolean {
  const from = places.get(user);
  const to = places.get(used);
  if (!from || !to) return false;
  return to.depth < from.depth || (to.depth === from.depth && from.peers.includes(used));
}
