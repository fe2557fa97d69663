import { type Feature, InputError } from "@mt/core";
import { type GraphFeature, type GraphInstance, graphFeatures } from "@mt/gtsp-core";

/** Those of these features that the instance uses, which a model cannot take `beside` its own. */
export function featuresBeside(
  instance: GraphInstance,
  names: readonly GraphFeature[],
  beside: string,
): Feature[] {
  return graphFeatures(instance)
    .filter(({ name }) => names.includes(name))
    .map((feature) => ({ ...feature, description: `${feature.description} with ${beside}` }));
}

export function overVertices(instance: GraphInstance, most: number, beside?: string): Feature[] {
  if (instance.vertexCount <= most) return [];
  const description = `more than ${most} vertices${beside ? ` with ${beside}` : ""}`;
  return [{ name: "size", description, place: "costs" }];
}

export function refuseOption(name: string, message: string, fix: string): never {
  throw new InputError({ place: `options.${name}`, message, fix });
}

/** Each of these options, by name, must be left out or be one of `allowed`. */
export function checkChoices(
  options: Readonly<Record<string, unknown>>,
  allowed: readonly unknown[] = [true, false],
): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || allowed.includes(value)) continue;
    refuseOption(name, `${String(value)} is not allowed here.`, `Give ${allowed.join(" or ")}.`);
  }
}
