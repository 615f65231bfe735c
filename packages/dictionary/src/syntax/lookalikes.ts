import type { Diagnostic } from "../diagnostics/diagnostic.js";

// What word processors, web pages and input methods put in place of the ASCII that was meant. The code points from
// 0x91 to 0x97 are the same marks as Windows-1252 saves them.
const lookalikes: readonly (readonly [RegExp, code: string, what: string, fix: string])[] = [
  [/[\u2018-\u201f«»\x91-\x94]/, "typographic-quote", "a typographic quote", 'Use the straight double quote (").'],
  [/[\u2212\u2010-\u2015\x96\x97]/, "unicode-minus", "a Unicode minus sign or dash", "Use the ASCII hyphen-minus (-)."],
  [
    /[\xa0\u2000-\u200d\u202f\u2060\u3000\ufeff]/,
    "unicode-space",
    "a non-breaking or invisible space",
    "Delete it, or type an ordinary space.",
  ],
  [/[\uff01-\uff5e\u037e]/, "unicode-punctuation", "a full-width or look-alike character", "Type its ASCII form."],
];

/** The fault, if a word or number holds a character that only looks like ASCII. */
export function findLookalike(text: string): Pick<Diagnostic, "code" | "message" | "fix"> | undefined {
  for (const [pattern, code, what, fix] of lookalikes) {
    const found = pattern.exec(text)?.[0];
    if (found === undefined) continue;
    const point = found.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    return { code, message: `Found ${what} (U+${point}), which has no meaning in a dictionary.`, fix };
  }
  return undefined;
}
