import { holdTap, layerOf } from "./keycode"

/** A QMK keycode, then the legends that mean it, as `simplify` leaves them. */
const NAMED = `
  KC_ESC esc escape ⎋ échap
  KC_TAB tab ⇥ ↹
  KC_CAPS caps capslock capslk ⇪
  KC_ENT enter ent return ret ↵ ⏎ ↩ ⮐ ⌤ entrée intro
  KC_BSPC backspace bksp bspc bs bkspc bksc bspace rubout ⌫ ⟵
  KC_SPC space spc spacebar ␣
  KC_DEL del delete ⌦ entf suppr supr
  KC_INS ins insert einfg inser
  KC_HOME home ⇱ ↖ pos1
  KC_END end ⇲ ↘ ende fin
  KC_PGUP pgup pageup ⇞ bild↑ page↑ pg↑
  KC_PGDN pgdn pagedown pgdown pagedn ⇟ bild↓ page↓ pg↓
  KC_LEFT left leftarrow ← ◀ ◄ ⬅ ˂ ◁ ◂ ⇦ ⇠ ⭠ 🡐 🠈 ⯇ ⏴ ⮜ 🡠 🡨 🡸 ⇐
  KC_RGHT right rght rightarrow → ▶ ► ➡ ˃ ▷ ▸ ⇨ ⇢ ⭢ 🡒 🠊 ⯈ ⏵ ⮕ ⮞ 🡢 🡪 🡺 ⇒ ➔ ➜ ⟶
  KC_UP up uparrow ↑ ▲ ⬆ ˄ ∧ △ ▴ ⇡ ⭡ 🡑 🠉 ⯅ ⏶ ⮝ 🡡 🡩 🡹 ︿
  KC_DOWN down downarrow ↓ ▼ ⬇ ˅ ∨ ⌄ ▽ ▾ ⇩ ⇣ ⭣ 🡓 🠋 ⯆ ⏷ ⮟ 🡣 🡫 🡻 ﹀
  KC_PSCR prtsc prtscr prtscn prtscrn prntscrn printscreen printscrn print pscr prsc sysrq druck ⎙
  KC_SCRL scrolllock scrlk scrlck scroll scrl slck rollen
  KC_PAUS pause break pausebreak paus
  KC_NUM numlock num numlk nmlk nlck
  KC_APP menu app apps application ☰ ≣ ▤
  KC_LSFT shift sft ⇧ maj umschalt
  KC_LCTL ctrl control ctl ⌃ ⎈ strg
  KC_LALT alt option opt ⌥ ⎇
  KC_LGUI win windows gui super meta cmd command os ⌘ ⊞ ❖ ◆
  KC_RALT altgr altgraph
  KC_HYPR hyper
  KC_MEH meh
  KC_MUTE mute volumeoff volumemute 🔇
  KC_VOLU vol+ volup volu volume+ volumeup 🔊
  KC_VOLD vol- voldown voldn vold volume- volumedown 🔉
  KC_MPLY play playpause play/pause ⏯
  KC_MSTP stop ⏹
  KC_MNXT next nexttrack stepforward ⏭
  KC_MPRV prev previous prevtrack previoustrack stepbackward ⏮
  KC_EJCT eject ⏏
  KC_BRIU bri+ bright+ brightness+ brightnessup 🔆
  KC_BRID bri- bright- brightness- brightnessdown 🔅
  KC_CALC calc calculator
  KC_MAIL mail
  KC_SLEP sleep
  KC_PWR power ⏻
  KC_HELP help
  KC_INT2 kana かな
  KC_INT3 ¥ yen
  KC_INT4 henkan 変換
  KC_INT5 muhenkan 無変換
  KC_LNG1 한/영 hangul
  KC_LNG2 한자 hanja 英数 eisu
  KC_PDOT numdot kpdot
  KC_PENT numenter kpenter numpadenter
  LCTL(KC_Z) undo
  LCTL(KC_Y) redo
  LCTL(KC_X) cut
  LCTL(KC_C) copy
  LCTL(KC_V) paste
  QK_BOOT boot bootloader reset
  MO(1) fn fn1 func function lower layer layer1 mo1 mo(1) ⇓
  MO(2) fn2 raise upper layer2 mo2 mo(2) ⇑`

/** What each character is on a US layout. */
const CHARACTERS = `
  KC_GRV \` KC_MINS - KC_MINS – KC_MINS − KC_EQL = KC_LBRC [ KC_RBRC ] KC_BSLS \\ KC_SCLN ; KC_QUOT ' KC_QUOT ’
  KC_COMM , KC_DOT . KC_SLSH / KC_SLSH ÷ KC_TILD ~ KC_EXLM ! KC_AT @ KC_HASH # KC_DLR $ KC_PERC % KC_CIRC ^ KC_AMPR &
  KC_ASTR * KC_ASTR × KC_LPRN ( KC_RPRN ) KC_UNDS _ KC_PLUS + KC_LCBR { KC_RCBR } KC_PIPE | KC_COLN : KC_DQUO "
  KC_LABK < KC_RABK > KC_QUES ?`

const BY_LEGEND = new Map<string, string>([
  ...NAMED.trim()
    .split("\n")
    .flatMap((line) => {
      const [keycode, ...legends] = line.trim().split(" ")
      return legends.map((legend): [string, string] => [legend, keycode])
    }),
  ...[...CHARACTERS.matchAll(/(\S+) (\S)/g)].map(([, keycode, character]): [string, string] => [character, keycode]),
])

/** The numpad's own keycode for each key that it shares with the main block. */
export const NUMPAD_KEYCODES: ReadonlyMap<string, string> = new Map([
  ...[..."0123456789"].map((digit): [string, string] => [`KC_${digit}`, `KC_P${digit}`]),
  ["KC_SLSH", "KC_PSLS"],
  ["KC_ASTR", "KC_PAST"],
  ["KC_MINS", "KC_PMNS"],
  ["KC_PLUS", "KC_PPLS"],
  ["KC_DOT", "KC_PDOT"],
  ["KC_COMM", "KC_PDOT"],
  ["KC_EQL", "KC_PEQL"],
  ["KC_ENT", "KC_PENT"],
])

export const isModifier = (keycode: string | undefined): boolean => /^KC_[LR](SFT|CTL|ALT|GUI)$/.test(keycode ?? "")

const simplify = (legend: string): string =>
  legend
    .toLowerCase()
    .replace(/\s|\uFE0E|\uFE0F/g, "")
    .replace(/(?<=\p{L})[._-](?=\p{L})|(?<=\p{L}{2})\.$/gu, "")

function plainKeycode(text: string): string | undefined {
  return /^([a-z\d]|f([1-9]|1\d|2[0-4]))$/.test(text) ? `KC_${text.toUpperCase()}` : BY_LEGEND.get(text)
}

/** The modifier that a legend such as "Right Ctrl" or "LShift" names, with its side. */
export function sidedModifier(legend: string): string | undefined {
  const [, side, rest] = /^(left|right|l|r)(.+)$/.exec(simplify(legend)) ?? []
  const keycode = rest && plainKeycode(rest)
  return keycode && isModifier(keycode) ? `KC_${side[0].toUpperCase()}${keycode.slice(4)}` : undefined
}

function numpadKeycode(text: string): string | undefined {
  const [, rest] = /^(?:numpad|num|kp_?|p(?=\d))(.)$/.exec(text) ?? []
  return rest && NUMPAD_KEYCODES.get(plainKeycode(rest) ?? "")
}

/** "Tab/Ctrl", "Fn / Space" and "Z (Shift)" type the one, and hold the other. Of any other two, the first counts. */
function twoJobs(legend: string): string | undefined {
  const [, first, second] = /^([^/|]+|.)[/|]([^/|]+|.)$/.exec(legend) ?? /^([^()]+)\(([^()]+)\)$/.exec(legend) ?? []
  const jobs = first ? [first, second].map(legendKeycode) : []
  if (!jobs[0] || !jobs[1]) return undefined
  const held = (job = ""): string | number | undefined => (isModifier(job) ? job.slice(3) : layerOf(job))
  const hold = jobs.map(held).find((each) => each !== undefined)
  // A hold-tap has no room for the Shift that a symbol needs.
  const tap = jobs.find((job = "") => held(job) === undefined && job.startsWith("KC_") && !NEEDS_MODIFIER.test(job))
  return hold !== undefined && tap ? holdTap(hold, tap) : jobs[0]
}

const NEEDS_MODIFIER =
  /^KC_(TILD|EXLM|AT|HASH|DLR|PERC|CIRC|AMPR|ASTR|[LR](PRN|CBR|ABK)|UNDS|PLUS|PIPE|COLN|DQUO|QUES|HYPR|MEH)$/

/** The QMK keycode that one legend names, wherever its key is. */
export function legendKeycode(legend: string): string | undefined {
  const text = simplify(legend)
  // "⇧ Shift" and "← Backspace": the word decides.
  const word = /^[^\p{ASCII}\p{L}]*(\p{L}{2,})[^\p{ASCII}\p{L}]*$/u.exec(text)?.[1]
  return (
    plainKeycode(text) ??
    sidedModifier(legend) ??
    numpadKeycode(text) ??
    (word && plainKeycode(word)) ??
    twoJobs(legend)
  )
}
