const MOST_NAMES = 4;

export const quote = (id: string): string => JSON.stringify(id);

export const figure = (value: number): string => String(Number(value.toPrecision(6)));

/** Why a plan skips an optional target. */
export const notWorth = (penalty: number): string =>
  `It is optional, and no way was found to meet it for less than its penalty, ${figure(penalty)}.`;

/** Such as `"a", "b" and "c"`. */
export function listOf(ids: readonly string[]): string {
  const names = ids.slice(0, MOST_NAMES).map(quote);
  if (ids.length > MOST_NAMES) names.push(`${ids.length - MOST_NAMES} more`);
  const last = names.pop();
  return names.length > 0 ? `${names.join(", ")} and ${last}` : `${last}`;
}
