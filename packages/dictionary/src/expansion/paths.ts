/** Resolves `.` and `..`, and uses forward slashes throughout. */
export function normalise(path: string): string {
  const names: string[] = [];
  const root = /^(?:[A-Za-z]:)?[\\/]{1,2}/.exec(path)?.[0] ?? "";
  for (const name of path.slice(root.length).split(/[\\/]/)) {
    if (name === ".." && names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (name !== "" && name !== "." && (name !== ".." || !root)) names.push(name);
  }
  return root.replaceAll("\\", "/") + names.join("/") || ".";
}

/** `path` as seen from `directory`. */
export function resolve(directory: string, path: string): string {
  return normalise(/^(?:[A-Za-z]:)?[\\/]/.test(path) ? path : `${directory.replace(/\/$/, "")}/${path}`);
}

export function directoryOf(path: string): string {
  return normalise(`${path}/..`);
}
