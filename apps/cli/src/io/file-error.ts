import { InputError } from "@mt/core";

const CAUSES: Readonly<Record<string, readonly [cause: string, fix: string]>> = {
  ENOENT: ["there is no such file or folder", "Check the path."],
  ENOTDIR: ["part of the path is not a folder", "Check the path."],
  EISDIR: ["it is a folder", "Name a file."],
  EEXIST: ["a file is in the way", "Use another path."],
  EACCES: ["permission is denied", "Change its permissions, or use another path."],
  EROFS: ["the disk is read-only", "Use another path."],
  ENOSPC: ["the disk is full", "Free some space, or use another path."],
};

/** Puts a failure of the file system into words. */
export function fileError(action: "read" | "write", path: string, error: unknown): InputError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  const [cause, fix] = CAUSES[code] ?? [message, "Check the path."];
  return new InputError({ place: path, message: `Cannot ${action} it: ${cause}.`, fix });
}
