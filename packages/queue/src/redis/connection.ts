import { isIP } from "node:net";
import { InputError } from "@mt/core";
import { Redis } from "ioredis";
import { messageOf } from "../checks.js";
import type { RedisOptions } from "./options.js";
import type { Address } from "./url.js";

const CONNECT_MS = 4000;
/** A link that is silent for this long after a command is dropped and made again. */
const SILENCE_MS = 30_000;
const RETRY_MS = { step: 100, most: 1000 };
const REPEAT_NOTICE_MS = 60_000;

const CHECK_SERVER = "Check the URL, and that Redis is running and open to this machine.";
const CAUSES: readonly (readonly [pattern: RegExp, message: string, fix: string])[] = [
  [/WRONGPASS|invalid password/, "It refused the user or password.", "Check them in the URL."],
  [/NOAUTH/, "It asks for a password.", "Put :PASSWORD@ before the host in the URL."],
  [/DB index/, "It has no such database.", "Check the number at the end of the URL."],
  [/^OOM/, "It is out of memory.", "Raise its maxmemory."],
  [/ECONNREFUSED/, "Cannot reach it: the connection was refused.", CHECK_SERVER],
  [/ENOTFOUND|EAI_AGAIN/, "Cannot reach it: the host is not known.", CHECK_SERVER],
  [/ETIMEDOUT/, "Cannot reach it: there was no answer in time.", CHECK_SERVER],
  [/Protocol error/, "What answers there is not Redis.", CHECK_SERVER],
];

/** One client. It fails fast at first; once it has been connected, it reconnects for ever. */
export class Connection {
  readonly redis: Redis;
  readonly #address: Address;
  readonly #onNotice: RedisOptions["onNotice"];
  readonly #reportedAt = new Map<string, number>();
  #state: "opening" | "up" | "lost" | "closed" = "opening";

  static async open(address: Address, { onNotice }: RedisOptions): Promise<Connection> {
    const connection = new Connection(address, onNotice);
    await connection.#connect();
    return connection;
  }

  private constructor(address: Address, onNotice: RedisOptions["onNotice"]) {
    const { host, port, db, username, password, isSecure } = address;
    this.#address = address;
    this.#onNotice = onNotice;
    this.redis = new Redis({
      ...{ host, port, db, username, password },
      tls: isSecure ? { servername: isIP(host) ? undefined : host } : undefined,
      lazyConnect: true,
      connectTimeout: CONNECT_MS,
      disconnectTimeout: 100,
      socketTimeout: SILENCE_MS,
      // Commands wait for the connection to return.
      maxRetriesPerRequest: null,
      retryStrategy: (tries) =>
        this.#state === "up" || this.#state === "lost"
          ? Math.min(tries * RETRY_MS.step, RETRY_MS.most)
          : null,
    });
  }

  get isUp(): boolean {
    return this.#state === "up";
  }

  notice(message: string): void {
    if (this.#state !== "closed") this.#onNotice?.(message);
  }

  /** A new error without the client's, which can hold the command that sent the password. */
  explain(error: unknown): InputError {
    const { label: place, password } = this.#address;
    const text = `${messageOf(error)} ${(error as NodeJS.ErrnoException)?.code ?? ""}`.trim();
    const known = CAUSES.find(([pattern]) => pattern.test(text));
    if (known) return new InputError({ place, message: known[1], fix: known[2] });
    // Redis quotes the arguments of a command that it does not know, cut short if they are long.
    const [unquoted] = text.split(", with args beginning");
    const safe = password ? unquoted.replaceAll(password, "***") : unquoted;
    return new InputError({ place, message: `${safe.replace(/\.$/, "")}.`, fix: CHECK_SERVER });
  }

  /** Tells of an error that is survived. Those that only say the link is down add nothing. */
  report(error: unknown): void {
    if (!this.isUp && (error as Error)?.name !== "ReplyError") return;
    if (/ECONN|EPIPE|Connection is closed/.test(messageOf(error))) return;
    const { message } = this.explain(error);
    const now = performance.now();
    if (now - (this.#reportedAt.get(message) ?? -Infinity) < REPEAT_NOTICE_MS) return;
    this.#reportedAt.set(message, now);
    this.notice(message);
  }

  close(): void {
    this.#state = "closed";
    this.redis.disconnect();
  }

  async #connect(): Promise<void> {
    const { redis } = this;
    const { label } = this.#address;
    let timer: NodeJS.Timeout | undefined;
    const failure = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error("ETIMEDOUT")), CONNECT_MS);
      redis.on("error", (error) =>
        this.#state === "opening" ? reject(error) : this.report(error),
      );
    });
    const greeting = async (): Promise<string> => {
      await redis.connect();
      await redis.ping();
      // Some hosts forbid INFO.
      return redis.info("memory").catch(() => "");
    };
    try {
      const info = await Promise.race([failure, greeting()]);
      this.#state = "up";
      const [, policy = "noeviction"] = /^maxmemory_policy:([\w-]+)/m.exec(info) ?? [];
      if (policy !== "noeviction") {
        this.notice(
          `${label} may evict jobs (maxmemory-policy ${policy}). Set that to noeviction.`,
        );
      }
    } catch (error) {
      this.close();
      throw this.explain(error);
    } finally {
      clearTimeout(timer);
    }
    redis.on("close", () => this.#change("up", "lost", `Lost ${label}; trying to reconnect.`));
    redis.on("ready", () => this.#change("lost", "up", `${label} is back.`));
  }

  #change(from: "up" | "lost", to: "up" | "lost", message: string): void {
    if (this.#state !== from) return;
    this.#state = to;
    this.notice(message);
  }
}
