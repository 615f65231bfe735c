// Preloaded into a run. FILE_FAULT="kill 7 processor1" kills it in the middle of the seventh change that a thread makes
// to paths with that text; "full" instead makes that change and all later ones fail, as on a full disk.
const fs = process.getBuiltinModule("node:fs");
const path = process.getBuiltinModule("node:path");

const [kind, moment, watched] = process.env.FILE_FAULT.split(" ");
const real = { ...fs };
const descriptors = new Set();
let changes = 0;

function change(begin = () => {}) {
  if (++changes < Number(moment)) return;
  begin();
  if (kind === "full") throw Object.assign(new Error("ENOSPC: no space left on device, write"), { code: "ENOSPC" });
  process.kill(process.pid, "SIGKILL");
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
}

fs.openSync = (file, flags, ...rest) => {
  const descriptor = real.openSync(file, flags, ...rest);
  if (flags === "w" && String(file).includes(watched)) descriptors.add(descriptor);
  else descriptors.delete(descriptor);
  return descriptor;
};

fs.writeSync = (descriptor, bytes, start, length, ...rest) => {
  if (descriptors.delete(descriptor)) change(() => real.writeSync(descriptor, bytes, start, length >> 1));
  return real.writeSync(descriptor, bytes, start, length, ...rest);
};

fs.renameSync = (from, to) => {
  if (from.includes(watched)) change();
  real.renameSync(from, to);
};

fs.rmSync = (file, options) => {
  if (kind === "kill" && file.includes(watched) && fs.statSync(file, { throwIfNoEntry: false })?.isDirectory()) {
    change(() =>
      fs
        .readdirSync(file)
        .slice(0, 1)
        .forEach((name) => real.rmSync(path.join(file, name), options)),
    );
  }
  real.rmSync(file, options);
};
