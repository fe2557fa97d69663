// What submitters and workers must agree on.

export const QUEUE_NAME = "mt";

/** Every worker renews this key, so it exists while there is one. */
export const HEARTBEAT_KEY = "mt:worker-alive";

/** How many finished jobs Redis keeps, and for how many seconds. */
export const RETENTION = { count: 10_000, age: 24 * 3600 };
