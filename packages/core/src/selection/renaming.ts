import type { Diagnostic, Place } from "@spume/dictionary";

/** The OpenFOAM release, as YYMM, whose behaviour Spume follows. The age of an old name counts from it. */
export const openFoamVersion = 2312;

/** A former name of a model or keyword. */
export interface OldName {
  readonly name: string;
  /** The release that renamed it, as YYMM or as 240 for 2.4. Absent, zero or negative, it is accepted in silence. */
  readonly version?: number;
  /** It no longer works, and using it is an error that gives the current name. */
  readonly expired?: boolean;
}

const firstDatedVersion = 1000;

function months(version: number): number {
  return 12 * Math.floor(version / 100) + (version % 100);
}

/** The warning that using an old name earns, if its version calls for one. */
export function renameWarning(what: string, old: OldName, current: string, place?: Place): Diagnostic | undefined {
  const version = old.version ?? 0;
  if (version <= 0 || version >= openFoamVersion) return undefined;
  // A template in etc is not the user's to edit.
  if (/\betc>?\/caseDicts\//.test(place?.file ?? "")) return undefined;
  const age = version < firstDatedVersion ? "very old" : `${months(openFoamVersion) - months(version)} months old`;
  return {
    severity: "warning",
    code: "old-name",
    message: `The ${what} "${old.name}" became "${current}" in version ${version}; the old name is ${age}.`,
    fix: `Write "${current}".`,
    place,
  };
}
