import { InputError } from "@mt/core";

/** The value of `--redis` or, if it has none, that of the environment. */
export function redisUrl(flag: string | true | undefined): string {
  const url = typeof flag === "string" ? flag : process.env.MT_REDIS_URL;
  if (url) return url;
  const fix = "Give one after the flag, or set MT_REDIS_URL.";
  throw new InputError({ place: "--redis", message: "There is no Redis URL.", fix });
}
