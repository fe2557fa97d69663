import { InputError } from "@mt/core";

export interface Address {
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly username?: string;
  readonly password?: string;
  readonly isSecure: boolean;
  /** All of it that may be shown. */
  readonly label: string;
}

const DEFAULT_PORT = 6379;

/** No error quotes the text: in a malformed URL, any part could be the password. */
export function parseRedisUrl(text: string): Address {
  try {
    const url = new URL(text);
    const [, db] = /^(?:\/(\d*))?$/.exec(url.pathname) ?? [undefined, "bad"];
    const isPlain = db !== "bad" && url.hostname && !/[?#]/.test(text);
    if (isPlain && (url.protocol === "redis:" || url.protocol === "rediss:")) {
      const port = Number(url.port || DEFAULT_PORT);
      const [user, password] = [url.username, url.password].map(decodeURIComponent);
      return {
        host: url.hostname.replace(/^\[|\]$/g, ""),
        port,
        db: Number(db ?? 0),
        // A lone word before the @ is a password, as it is for redis-cli.
        ...(password ? { username: user || undefined, password } : { password: user || undefined }),
        isSecure: url.protocol === "rediss:",
        label: `Redis at ${url.hostname}:${port}`,
      };
    }
  } catch {
    // The parser's own error holds the text.
  }
  throw new InputError({
    place: "Redis URL",
    message: "It is malformed.",
    fix: "Write it as redis://HOST:PORT, with :PASSWORD@ before the host if there is one. Percent-encode / ? # and % in a password.",
  });
}
