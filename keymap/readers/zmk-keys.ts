import { type Keycode, parseKeycode } from "../../layouts/keycodes/keycode"
import { type KeyPress, MODIFIER_NAMES, type Modifier } from "../binding"
import { KEY_NAMES } from "../key-names"
import { QMK_NAMES } from "../qmk-names"
import { keycodeOfNumber } from "./keycode-numbers"

/** QMK's name without `KC_`, then those of ZMK's for the same key that are neither QMK's nor in `KEY_NAMES`. */
const SYNONYMS = `
  ENT RETURN RETURN_ENTER; BSPC BKSP DELETE_BACKSPACE; SPC SPACEBAR; EXLM EXCLAMATION BANG; AT AT_SIGN ATSN; HASH POUND;
  PERC PRCT; CIRC CRRT; ASTR ASTRK; LPRN LEFT_PARENTHESIS; RPRN RIGHT_PARENTHESIS; LCBR LEFT_BRACE LCUR;
  RCBR RIGHT_BRACE RCUR; QUOT SINGLE_QUOTE APOSTROPHE APOS; DQUO DOUBLE_QUOTES; GRV GRAV GRAVE_ACCENT; COMM CMMA;
  LABK LESS_THAN LABT; RABK GREATER_THAN RABT; DOT PERIOD; PSCR PRINTSCREEN PRSC; SCRL SCLK; RGHT RIGHT_ARROW RARW;
  LEFT LEFT_ARROW LARW; DOWN DOWN_ARROW DARW; UP UP_ARROW UARW; NUM KP_NUMLOCK KP_NLCK; PSLS KDIV; PAST KMLT;
  PMNS KP_SUBTRACT KMIN; PPLS KPLS; NUBS NON_US_BACKSLASH; APP K_CONTEXT_MENU K_CMENU GUI; AGIN K_REDO;
  INT1 INT_RO; INT2 INT_KATAKANAHIRAGANA INT_KANA; INT3 INT_YEN; INT4 INT_HENKAN; INT5 INT_MUHENKAN;
  INT6 INT_KPJPCOMMA; LNG1 LANG_HANGEUL; LNG2 LANG_HANJA; LNG3 LANG_KATAKANA; LNG4 LANG_HIRAGANA;
  LNG5 LANG_ZENKAKUHANKAKU; LCAP LCAPS; LNUM LNLCK; LSCR LSLCK; SYRQ ATTENTION; RETN RETURN2 RET2;
  LCTL LEFT_CONTROL; RCTL RIGHT_CONTROL; LGUI LEFT_WIN LEFT_COMMAND LEFT_META LMETA;
  RGUI RIGHT_WIN RIGHT_COMMAND RIGHT_META RMETA; PWR SYS_PWR C_POWER; SLEP SYS_SLEEP K_SLEEP;
  WAKE SYSTEM_WAKE_UP SYS_WAKE; KB_POWER K_PWR; MUTE M_MUTE K_MUTE2; VOLU C_VOLUME_UP M_VOLU K_VOLUME_UP K_VOL_UP;
  VOLD C_VOLUME_DOWN M_VOLD K_VOLUME_DOWN K_VOL_DN; MPLY C_PLAY_PAUSE M_PLAY K_PLAY_PAUSE K_PP; MSTP M_STOP;
  MNXT M_NEXT K_NEXT; MPRV C_PREVIOUS M_PREV K_PREVIOUS K_PREV; MFFD C_FAST_FORWARD; MRWD C_REWIND; EJCT M_EJCT K_EJECT;
  BRIU C_BRIGHTNESS_INC C_BRI_INC; BRID C_BRIGHTNESS_DEC C_BRI_DEC; CALC C_AL_CALCULATOR; MAIL C_AL_EMAIL;
  MYCM C_AL_MY_COMPUTER; MSEL C_AL_CCC; CPNL C_AL_CONTROL_PANEL; WSCH C_AC_SEARCH; WHOM C_AC_HOME;
  WBAK C_AC_BACK K_BACK; WFWD C_AC_FORWARD K_FORWARD; WSTP C_AC_STOP; WREF C_AC_REFRESH K_REFRESH;
  WFAV C_AC_BOOKMARKS C_AC_FAVORITES C_AC_FAVOURITES; MCTL C_AC_DESKTOP_SHOW_ALL_WINDOWS;
  LPAD C_AC_DESKTOP_SHOW_ALL_APPLICATIONS`

const QMK_BY_ZMK = new Map([
  ...SYNONYMS.split(";").flatMap((entry) => {
    const [qmk, ...names] = entry.trim().split(/\s+/)
    return names.map((name): [string, string] => [name, `KC_${qmk}`])
  }),
  ...[...KEY_NAMES].map(([qmk, { zmk = "" }]): [string, string] => [zmk, QMK_NAMES.get(qmk) ?? qmk]),
])

/** ZMK's keys that QMK has no name for: media and application keys, and a few of the numpad. */
export const isZmkOnlyKey = (text: string): boolean =>
  /^([LR][CSAG]\()*([CK]_\w+|KP_\w+|GLOBE|CURU|KSPC|CLEAR2)\)*$/.test(text)

const SHIFTED = new Map(Object.entries({ TILDE2: "KC_NUHS", PIPE2: "KC_NUBS" }))

function pressOf({ name, args }: Keycode): KeyPress | undefined {
  if (args.length === 1) {
    const modifier = MODIFIER_NAMES.find((each) => each.slice(0, 2) === name)
    const inner = pressOf(args[0])
    return modifier && inner && { ...inner, modifiers: [...new Set([modifier, ...inner.modifiers])] }
  }
  // A number is the key's usage in USB. People who write one digit mean that digit.
  const numbered = /^(0x[\da-f]+|\d\d+)$/i.test(name) && Number(name) & ~0x70000
  if (numbered) {
    const key =
      numbered < 0xa5 || (numbered >= 0xe0 && numbered < 0xe8) ? keycodeOfNumber(numbered, "unknown") : undefined
    return key && numbered > 3 ? { kind: "key", key, modifiers: [] } : undefined
  }
  const shifted = SHIFTED.get(name)
  if (shifted) return { kind: "key", key: shifted, modifiers: ["LSFT"] }
  // The headers for other languages define their names by USB's.
  const usage = name === "ZMK_HID_USAGE" && /^HID_USAGE_KEY_KEYBOARD_(\w+?)(_AND_\w+)?$/.exec(args[1]?.name ?? "")?.[1]
  const own = (usage || name).replace(/^(KP_)?NUM(?:BER)?_(\d)$/, "$1N$2")
  const key = QMK_BY_ZMK.get(own) ?? QMK_NAMES.get(`KC_${own.replace(/^K_/, "")}`)
  return key?.startsWith("KC_") ? { kind: "key", key, modifiers: [] } : undefined
}

/** A parameter such as `LC(LS(N1))`. A `#define` may have left it in brackets. */
export function zmkPress(text: string): KeyPress | undefined {
  const bare = text.replace(/(?<!\w)\(/g, "_(")
  const unwrapped = (keycode: Keycode): Keycode =>
    keycode.name === "_" && keycode.args.length === 1
      ? unwrapped(keycode.args[0])
      : { ...keycode, args: keycode.args.map(unwrapped) }
  const keycode = parseKeycode(bare)
  return keycode && pressOf(unwrapped(keycode))
}

/** The modifiers of a press that is nothing else, as `LC(LSHFT)` is. */
export function onlyModifiers({ key, modifiers }: KeyPress): Modifier[] | undefined {
  const all = [...modifiers, key.slice(3)]
  return MODIFIER_NAMES.some((name) => key === `KC_${name}`)
    ? MODIFIER_NAMES.filter((it) => all.includes(it))
    : undefined
}
