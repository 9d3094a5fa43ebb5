// The program that was last edited. A browser may refuse to store it, and the page still works.
import type { Program } from "./protocol";

const key = "l5-playground";

export function save(program: Program): boolean {
  try {
    localStorage.setItem(key, JSON.stringify(program));
    return true;
  } catch {
    return false;
  }
}

export function restore(): Program | undefined {
  try {
    const { dialect, text } = JSON.parse(localStorage.getItem(key) ?? "{}");
    return typeof dialect === "string" && typeof text === "string" ? { dialect, text } : undefined;
  } catch {
    return undefined;
  }
}
