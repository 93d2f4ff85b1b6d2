/*
 * The module zmk-helpers names a board's keys by hand, row and column: LT0 is the left top key next to the middle, and
 * H is the thumbs' row. Each line has the names of one header, and the left half of each row; the right mirrors it.
 */
const BOARDS = `
  34 keypos_34keys: T4-0, M4-0, B4-0, H1-0
  36 keypos_36keys: T4-0, M4-0, B4-0, H2-0
  42 keypos_42keys: T5-0, M5-0, B5-0, H2-0
  4x12 keypos_48keys: T5-0, M5-0, B5-0, H5-0
  54: N5-0, T5-0, M5-0, B5-0, H2-0
  5x6: N5-0, T5-0, M5-0, B5-0, H5-0
  glove80 keypos_glv80: C5-1, N5-0, T5-0, M5-0, B5-0 H5-3, F5-1 H2-0
  hillside46 keypos_46keys_hillside: T5-0, M5-0, B5-0 H4, H3-0
  hummingbird: T4-0, M4-0, B3-1, H1-0
  jian keypos_44keys: T6-0, M5-0, B5-0, H2-0
  klor: T4-0, M5-0, B5-0 EC, H3-0
  kyria keypos_50keys: T5-0, M5-0, B5-0 F1-0, H4-0
  keypos_58keys: T5-0, M5-0, B5-0, F5-0 EC, H3-0
  lily58_standard: N5-0, T5-0, M5-0, B5-0 EC, H3-0
  sofle keypos_60keys: N5-0, T5-0, M5-0, B5-0 EC, H4-0
  totem keypos_38keys: T4-0, M4-0, B5-0, H2-0`

/** `H2-0` is H2, H1 and H0. */
function namesIn(run: string): string[] {
  const [, row, from, to] = /^(\w)(\d)-(\d)$/.exec(run) ?? []
  return row ? Array.from({ length: Number(from) - Number(to) + 1 }, (_, i) => row + (Number(from) - i)) : [run]
}

/** What the header of this name defines, if it is one of those. */
export function keyLabels(name: string): string | undefined {
  if (name === "lily58")
    return `#ifdef LILY58_STANDARD_LABELS\n${keyLabels("lily58_standard")}\n#else\n${keyLabels("keypos_58keys")}\n#endif`
  const [, rows] =
    BOARDS.split("\n")
      .map((line) => line.split(": "))
      .find(([names]) => names.trim().split(" ").includes(name)) ?? []
  const labels = rows?.split(", ").flatMap((row) => {
    const half = row.split(" ").flatMap(namesIn)
    return [...half.map((key) => `L${key}`), ...half.toReversed().map((key) => `R${key}`)]
  })
  if (!labels) return undefined
  const groups = {
    NUMROW: /^.N/,
    KEYS_L: /^L[TMB]/,
    KEYS_R: /^R[TMB]/,
    THUMBS_L: /^LH/,
    THUMBS_R: /^RH/,
    THUMBS: /^.H/,
  }
  return [
    ...labels.map((label, i) => `#define ${label} ${i}`),
    ...Object.entries(groups).map(
      ([group, has]) => `#define ${group} ${labels.filter((it) => has.test(it)).join(" ")}`,
    ),
  ].join("\n")
}
