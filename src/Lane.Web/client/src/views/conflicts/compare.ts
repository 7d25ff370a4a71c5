import { diffArrays, diffWordsWithSpace } from "diff";

export interface Piece {
  text: string;
  differs: boolean;
}

/** A stretch of both texts, which are shown level with each other. */
export interface Stretch {
  isSame: boolean;
  left: Piece[];
  right: Piece[];
}

/** Texts that differ by more than this are marked whole, which bounds the time. */
const LIMIT = { maxEditLength: 600 };

export function compare(left: string, right: string): Stretch[] {
  const changes = diffArrays(left.trimEnd().split("\n"), right.trimEnd().split("\n"), LIMIT);
  if (!changes) return [byWord(left, right)];

  const pairs: { isSame: boolean; left: string[]; right: string[] }[] = [];
  for (const { value, added, removed } of changes) {
    const last = pairs.at(-1);
    if (added && last && !last.isSame) last.right = value;
    else pairs.push({ isSame: !added && !removed, left: added ? [] : value, right: removed ? [] : value });
  }
  return pairs.map((pair) => {
    const same = [{ text: pair.left.join("\n"), differs: false }];
    return pair.isSame ? { isSame: true, left: same, right: same } : byWord(pair.left.join("\n"), pair.right.join("\n"));
  });
}

function byWord(left: string, right: string): Stretch {
  const changes = diffWordsWithSpace(left, right, LIMIT);
  const side = (whole: string, without: "added" | "removed") =>
    changes?.filter((change) => !change[without]).map((change) => ({ text: change.value, differs: change.added || change.removed })) ?? [
      { text: whole, differs: true },
    ];
  return { isSame: false, left: side(left, "added"), right: side(right, "removed") };
}
