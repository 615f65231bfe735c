import type { Application } from "@spume/core";
import { read, SpumeError } from "@spume/dictionary";

/** OpenFOAM's solver would apply the case's `fvOptions`, so running without them would give other numbers. */
export function refuseSources({ runtime, typeName }: Application): void {
  const file = ["constant/fvOptions", "system/fvOptions"].find((candidate) => runtime.files.exists(candidate));
  if (file === undefined) return;
  const options = runtime.dictionary(file);
  const active = [...(options.findDict("options") ?? options)].find((entry) =>
    entry.dictionary?.getOrDefault("active", read.boolean, true),
  );
  if (!active) return;
  throw new SpumeError({
    code: "unsupported",
    message: `${typeName} does not support fvOptions, so it cannot apply "${active.keyword}".`,
    fix: 'To run without it, give it "active false;".',
    place: active.place,
  });
}
