import { QMK_NAMES } from "./qmk-names"

/** What KMK and ZMK call a QMK keycode. One that a firmware lacks has no name there. */
export interface KeyNames {
  /** The shortest of QMK's own names. */
  qmk?: string
  kmk?: string
  zmk?: string
  /** The KMK extension without which the name silently means nothing. */
  kmkExtension?: "MediaKeys" | "International"
}

/** Entries are `QMK KMK ZMK`, without `KC_`. `=` repeats QMK's name; `-` is none. */
const PLAIN = `
  ENT = RET; ESC = =; BSPC = =; TAB = =; SPC = SPACE; MINS = MINUS;
  EQL = EQUAL; LBRC = LBKT; RBRC = RBKT; BSLS = BSLH;
  SCLN = SEMI; QUOT = SQT; GRV = GRAVE; COMM = COMMA; DOT = =; SLSH = FSLH;
  CAPS = =; PSCR = PSCRN; SCRL SLCK SLCK; PAUS = PAUSE_BREAK;
  INS = =; HOME = =; END = =; DEL = =; PGUP = PG_UP; PGDN = PG_DN;
  LEFT = =; RGHT = RIGHT; UP = =; DOWN = =; NUM NLCK KP_NUM;
  PSLS = KP_DIVIDE; PAST = KP_MULTIPLY; PMNS = KP_MINUS; PPLS = KP_PLUS;
  PENT = KP_ENTER; PDOT = KP_DOT; PEQL = KP_EQUAL; PCMM = KP_COMMA;
  LCTL = LCTRL; LSFT = LSHFT; LALT = =; LGUI = =;
  RCTL = RCTRL; RSFT = RSHFT; RALT = =; RGUI = =;
  HYPR = LC(LS(LA(LGUI))); MEH = LC(LS(LALT));
  TILD = TILDE; EXLM = EXCL; AT = =; HASH = =; DLR = DLLR; PERC = PRCNT;
  CIRC = CARET; AMPR = AMPS; ASTR = STAR; LPRN = LPAR;
  RPRN = RPAR; UNDS = UNDER; PLUS = =; LCBR = LBRC;
  RCBR = RBRC; PIPE = =;
  COLN = COLON; DQUO = DQT; LABK = LT;
  RABK = GT; QUES = QMARK;
  CALC - C_AL_CALC; MAIL - C_AL_MAIL; SLEP - C_SLEEP; PWR - C_PWR; HELP - K_HELP; MENU - K_MENU;
  UNDO - K_UNDO; CUT - K_CUT; COPY - K_COPY; PSTE - K_PASTE; FIND - K_FIND; AGIN - K_AGAIN; STOP - K_STOP;
  SLCT - K_SELECT; EXEC - K_EXEC; KB_POWER - K_PWR; KB_MUTE - K_MUTE; KB_VOLUME_UP - K_VOL_UP; KB_VOLUME_DOWN - K_VOL_DN;
  LCAP - LCAPS; LNUM - LNLCK; LSCR - LSLCK; KP_EQUAL_AS400 - =; ERAS - ALT_ERASE; SYRQ - SYSREQ; CNCL - K_CANCEL;
  CLR - CLEAR; PRIR - PRIOR; RETN - RET2; SEPR - SEPARATOR; OUT - =; OPER - =; CLAG - CLEAR_AGAIN; CRSL - CRSEL;
  EXSL - EXSEL; MSEL - C_AL_CCC; MYCM - C_AL_MY_COMPUTER; CPNL - C_AL_CONTROL_PANEL; WSCH - C_AC_SEARCH;
  WHOM - C_AC_HOME; WBAK - C_AC_BACK; WFWD - C_AC_FORWARD; WSTP - C_AC_STOP; WREF - C_AC_REFRESH;
  WFAV - C_AC_BOOKMARKS; MCTL - C_AC_DESKTOP_SHOW_ALL_WINDOWS; LPAD - C_AC_DESKTOP_SHOW_ALL_APPLICATIONS`

const MEDIA = `
  MUTE = C_MUTE; VOLU = C_VOL_UP; VOLD = C_VOL_DN; MPLY = C_PP;
  MSTP = C_STOP; MNXT = C_NEXT; MPRV = C_PREV;
  MFFD = C_FF; MRWD = C_RW; EJCT = C_EJECT;
  BRIU = C_BRI_UP; BRID = C_BRI_DN`

const INTERNATIONAL = `
  APP = K_APP; NUHS = NON_US_HASH; NUBS = NON_US_BSLH;
  ${[..."123456789"].map((n) => `INT${n} = =; LNG${n} LANG${n} LANG${n}`).join(";")}`

const REGULAR = [
  ...[..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"].map((letter) => `${letter} = =`),
  ...[..."0123456789"].flatMap((digit) => [`${digit} N${digit} N${digit}`, `P${digit} = KP_N${digit}`]),
  ...Array.from({ length: 24 }, (_, i) => `F${i + 1} = =`),
].join(";")

function entries(table: string, kmkExtension?: KeyNames["kmkExtension"]): [string, KeyNames][] {
  return table.split(";").flatMap((entry) => {
    const [qmk, ...others] = entry.trim().split(" ")
    const [kmk, zmk] = others.map((name) => (name === "-" ? undefined : name === "=" ? qmk : name))
    return [[`KC_${qmk}`, { qmk: `KC_${qmk}`, kmk, zmk, kmkExtension }]]
  })
}

/** The keys that are sent to the computer, by their short names. */
export const KEY_NAMES: ReadonlyMap<string, KeyNames> = new Map([
  ...entries(REGULAR),
  ...entries(PLAIN),
  ...entries(MEDIA, "MediaKeys"),
  ...entries(INTERNATIONAL, "International"),
])

/** Lets ZMK Studio change the keymap. Elsewhere the key does nothing. */
export const STUDIO_UNLOCK = "STUDIO_UNLOCK"

/** The keys that act on the keyboard itself, and the mouse's. ZMK's names are whole bindings. */
export const CONTROL_NAMES: ReadonlyMap<string, KeyNames> = new Map(
  Object.entries({
    KC_NO: { kmk: "NO", zmk: "&none" },
    KC_TRNS: { kmk: "TRNS", zmk: "&trans" },
    QK_BOOT: { kmk: "BOOTLOADER", zmk: "&bootloader" },
    QK_RBT: { kmk: "RESET", zmk: "&sys_reset" },
    QK_GESC: { kmk: "GESC", zmk: "&gresc" },
    CW_TOGG: { kmk: "CW", zmk: "&caps_word" },
    QK_REP: { zmk: "&key_repeat" },
    OU_USB: { zmk: "&out OUT_USB" },
    OU_BT: { zmk: "&out OUT_BLE" },
    OU_NEXT: { kmk: "HID", zmk: "&out OUT_TOG" },
    OU_PREV: { kmk: "HID", zmk: "&out OUT_TOG" },
    ...Object.fromEntries([0, 1, 2, 3, 4].map((n) => [`BT_PRF${n + 1}`, { zmk: `&bt BT_SEL ${n}` }])),
    BT_NEXT: { kmk: "BLE_DISCONNECT", zmk: "&bt BT_NXT" },
    BT_PREV: { zmk: "&bt BT_PRV" },
    BT_UNPR: { kmk: "BLE_REFRESH", zmk: "&bt BT_CLR" },
    [STUDIO_UNLOCK]: { kmk: "NO", zmk: "&studio_unlock" },
    MS_BTN1: { kmk: "MB_LMB", zmk: "&mkp MB1" },
    MS_BTN2: { kmk: "MB_RMB", zmk: "&mkp MB2" },
    MS_BTN3: { kmk: "MB_MMB", zmk: "&mkp MB3" },
    MS_BTN4: { kmk: "MB_BTN4", zmk: "&mkp MB4" },
    MS_BTN5: { kmk: "MB_BTN5", zmk: "&mkp MB5" },
    MS_UP: { kmk: "MS_UP", zmk: "&mmv MOVE_UP" },
    MS_DOWN: { kmk: "MS_DOWN", zmk: "&mmv MOVE_DOWN" },
    MS_LEFT: { kmk: "MS_LEFT", zmk: "&mmv MOVE_LEFT" },
    MS_RGHT: { kmk: "MS_RIGHT", zmk: "&mmv MOVE_RIGHT" },
    MS_WHLU: { kmk: "MW_UP", zmk: "&msc SCRL_UP" },
    MS_WHLD: { kmk: "MW_DOWN", zmk: "&msc SCRL_DOWN" },
    MS_WHLL: { kmk: "MW_LEFT", zmk: "&msc SCRL_LEFT" },
    MS_WHLR: { kmk: "MW_RIGHT", zmk: "&msc SCRL_RIGHT" },
    RM_ON: { zmk: "&rgb_ug RGB_ON" },
    RM_OFF: { zmk: "&rgb_ug RGB_OFF" },
    RM_TOGG: { kmk: "RGB_TOG", zmk: "&rgb_ug RGB_TOG" },
    // KMK has a key for each effect, and none for the next.
    RM_NEXT: { kmk: "RGB_MODE_RAINBOW", zmk: "&rgb_ug RGB_EFF" },
    RM_PREV: { kmk: "RGB_MODE_PLAIN", zmk: "&rgb_ug RGB_EFR" },
    RM_VALU: { kmk: "RGB_VAI", zmk: "&rgb_ug RGB_BRI" },
    RM_VALD: { kmk: "RGB_VAD", zmk: "&rgb_ug RGB_BRD" },
    RM_HUEU: { kmk: "RGB_HUI", zmk: "&rgb_ug RGB_HUI" },
    RM_HUED: { kmk: "RGB_HUD", zmk: "&rgb_ug RGB_HUD" },
    RM_SATU: { kmk: "RGB_SAI", zmk: "&rgb_ug RGB_SAI" },
    RM_SATD: { kmk: "RGB_SAD", zmk: "&rgb_ug RGB_SAD" },
    RM_SPDU: { kmk: "RGB_ANI", zmk: "&rgb_ug RGB_SPI" },
    RM_SPDD: { kmk: "RGB_AND", zmk: "&rgb_ug RGB_SPD" },
  }),
)

/** The same keycode, with each key under its shortest name. */
export const shortForm = (keycode: string): string =>
  keycode.replace(/\bKC_\w+/g, (name) => QMK_NAMES.get(name) ?? name)

/** What the lighting keys were called until 2024. */
export const OLD_LIGHT_NAMES = new Map(
  "TOGG:TOG NEXT:MOD PREV:RMOD VALU:VAI VALD:VAD HUEU:HUI HUED:HUD SATU:SAI SATD:SAD SPDU:SPI SPDD:SPD"
    .split(" ")
    .map((pair) => [`RM_${pair.split(":")[0]}`, `RGB_${pair.split(":")[1]}`]),
)
