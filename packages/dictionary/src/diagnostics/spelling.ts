const longestWord = 200;

/** Edits from one word to the other, where swapping two neighbours (the commonest slip) counts as one. */
function editDistance(first: string, second: string, most: number): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: second.length + 1 }, (_, column) => column);
  for (let row = 1; row <= first.length; row++) {
    const current = [row];
    for (let column = 1; column <= second.length; column++) {
      const change = first[row - 1] === second[column - 1] ? 0 : 1;
      let best = Math.min(previous[column] + 1, current[column - 1] + 1, previous[column - 1] + change);
      if (row > 1 && column > 1 && first[row - 1] === second[column - 2] && first[row - 2] === second[column - 1]) {
        best = Math.min(best, twoBack[column - 2] + 1);
      }
      current.push(best);
    }
    if (Math.min(...current) > most) return Infinity;
    [twoBack, previous] = [previous, current];
  }
  return previous[second.length];
}

/** Up to three plausible spellings of a word, best first. */
export function nearest(word: string, candidates: Iterable<string>): string[] {
  if (word.length > longestWord) return [];
  const typed = word.toLowerCase();
  const allowed = typed.length < 3 ? 0 : Math.min(4, Math.floor((typed.length + 1) / 3));
  const scored: { candidate: string; score: number }[] = [];
  for (const candidate of new Set(candidates)) {
    if (candidate === word) continue;
    const known = candidate.toLowerCase();
    const edits = Math.abs(known.length - typed.length) <= allowed ? editDistance(typed, known, allowed) : Infinity;
    const [shorter, longer] = known.length < typed.length ? [known, typed] : [typed, known];
    if (edits <= allowed) scored.push({ candidate, score: edits });
    else if (shorter.length >= 4 && 2 * shorter.length >= longer.length && longer.includes(shorter)) {
      scored.push({ candidate, score: allowed + 1 });
    }
  }
  scored.sort((a, b) => a.score - b.score || (a.candidate < b.candidate ? -1 : 1));
  return scored
    .filter(({ score }) => score <= scored[0].score + 1)
    .slice(0, 3)
    .map(({ candidate }) => candidate);
}

/** `Did you mean "a" or "b"?`, or undefined if no candidate is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const quoted = nearest(word, candidates).map((candidate) => `"${candidate}"`);
  const last = quoted.pop();
  if (last === undefined) return undefined;
  return `Did you mean ${quoted.length > 0 ? `${quoted.join(", ")} or ` : ""}${last}?`;
}
