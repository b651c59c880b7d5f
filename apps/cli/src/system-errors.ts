import { InputError } from "@ideflow/network";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ELOOP: "its links go round in a circle",
  ENAMETOOLONG: "the name is too long",
  EBADF: "it is not open for that",
  EFBIG: "it is larger than the system allows",
  EDQUOT: "the quota is used up",
  ENOSPC: "the disk is full",
};

/** Puts an error of the operating system into words. Any other error stays as it is. */
export function fileProblem(action: "read" | "write", path: string, error: unknown): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  if (!code || !syscall) return error;
  return new InputError(`cannot ${action} ${path}: ${CAUSES[code] ?? message}`);
}
