import { SpumeError } from "../diagnostics/diagnostic.js";
import { shorten } from "../input/text.js";
import { findLookalike } from "../syntax/lookalikes.js";

// eslint-disable-next-line no-control-regex
const wordShape = /^(?![\d.()[\]:,=+*$#-])[^\u0000- \u007f"'/;{}]+$/;

function isBalanced(text: string, open: string, close: string): boolean {
  let depth = 0;
  for (const character of text) {
    if (character === open) depth++;
    else if (character === close && --depth < 0) return false;
  }
  return depth === 0;
}

/** Whether text reads back as that one word when written without quotes. */
export function isWord(text: string): boolean {
  if (/^[A-Za-z_][\w.]*$/.test(text)) return true;
  return wordShape.test(text) && isBalanced(text, "(", ")") && isBalanced(text, "[", "]") && !findLookalike(text);
}

/**
 * Text as a quoted string that nothing in it can end. The format cannot express a carriage return, which becomes a line
 * feed, nor an unpaired backslash before a quote, a line end or the end, which is doubled.
 */
export function quoted(text: string): string {
  const escape = (match: string): string => (match === "\\\\" ? match : `\\${match}`);
  return `"${text.replace(/\r\n?/g, "\n").replace(/\\\\|\\(?=["\n]|$)|["\n]/g, escape)}"`;
}

/** Text as a word if it is one, else as a string. */
export function wordOrQuoted(text: string): string {
  return isWord(text) ? text : quoted(text);
}

/** Text as a keyword. */
export function keywordText(keyword: string, isPattern = false): string {
  // OpenFOAM takes such a keyword for a directive or a macro even when it is quoted.
  if (/^([#$]|$)/.test(keyword)) {
    throw new SpumeError({
      code: "bad-keyword",
      message: `"${shorten(keyword)}" cannot be written as a keyword.`,
      fix: 'Choose a name that is not empty and does not start with "#" or "$".',
    });
  }
  return isPattern ? quoted(keyword) : wordOrQuoted(keyword);
}

/** A keyword with the spaces that line values up in the seventeenth column. */
export function padded(keyword: string, width = 16): string {
  return `${keyword} `.padEnd(width);
}
