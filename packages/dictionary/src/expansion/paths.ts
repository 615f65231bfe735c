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

/** `path` as seen from `directory`. Any `..` is kept, for after a link only the file system knows where it leads. */
export function resolve(directory: string, path: string): string {
  return /^(?:[A-Za-z]:)?[\\/]/.test(path) ? path : `${directory.replace(/\/$/, "")}/${path}`;
}

export function directoryOf(path: string): string {
  const slash = Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\"));
  return slash < 0 ? "." : path.slice(0, Math.max(1, slash));
}
