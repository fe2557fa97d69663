/** Runs the commands of `sh` blocks. */
import { execFile } from "node:child_process";
import { join } from "node:path";
import { outputFaults } from "./output.js";
import { type Block, ROOT } from "./pages.js";

/** A here-document, or a line with its continuations. */
const COMMAND = /^.*<<-?'?(\w+)'?\n(?:.*\n)*?\1$|^(?:.*\\\n)*.+$/gm;
const TO_RUN = /^(mt |node examples\/|(cat|cp|mkdir|sed) )/;
/** These run until they are stopped, or need a server. */
const EXEMPT = /^mt (demo|worker)\b|--redis\b/;

const PRELUDE = 'set -o pipefail; mt() { "$NODE" "$MT" "$@"; }; node() { "$NODE" "$@"; }';

export interface Command {
  readonly text: string;
  readonly exitCode: number;
}

export function commandsOf({ code }: Pick<Block, "code">): Command[] {
  return (code.match(COMMAND) ?? [])
    .filter((text) => TO_RUN.test(text) && !EXEMPT.test(text))
    .map((text) => ({ text, exitCode: Number(/# exit (\d+)/.exec(text)?.[1] ?? 0) }));
}

/** Runs one line of shell, in which `mt` is the built command. Both streams make its output. */
export function runShell(text: string, cwd: string): Promise<{ code: unknown; output: string }> {
  const env = { ...process.env, NODE: process.execPath, MT: join(ROOT, "apps/cli/bin/mt.js") };
  return new Promise((resolve) => {
    const script = `${PRELUDE}; exec 2>&1\n${text}`;
    const child = execFile("bash", ["-c", script], { cwd, env, timeout: 60_000 }, (error, output) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, output }),
    );
    child.stdin?.end();
  });
}

/** Runs the blocks in order in one folder, and says what went other than the page has it. */
export async function commandFaults(blocks: readonly Block[], folder: string): Promise<string[]> {
  const faults: string[] = [];
  for (const block of blocks) {
    const commands = commandsOf(block);
    if (commands.length === 0) continue;
    const found: string[] = [];
    let printed = "";
    for (const { text, exitCode } of commands) {
      const { code, output } = await runShell(text, folder);
      if (code !== exitCode) found.push(`${text}\nexits with ${code}, not ${exitCode}:\n${output}`);
      printed += output;
    }
    if (found.length === 0) found.push(...outputFaults(block.shownOutput, printed));
    faults.push(...found.map((fault) => `${block.place}: ${fault}`));
  }
  return faults;
}
