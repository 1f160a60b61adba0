// What the packages take from the crate.

import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
const manifest = fs.readFileSync(path.join(root, "Cargo.toml"), "utf8");

/** @param {string} key */
export function fromCargo(key) {
  const value = manifest.match(new RegExp(`^${key} = "(.*)"`, "m"))?.[1];
  if (!value) throw new Error(`Cargo.toml has no ${key}`);
  return value;
}

/** The fields that every package.json has. */
export const commonFields = Object.fromEntries(
  ["version", "description", "license"].map((key) => [key, fromCargo(key)]),
);
