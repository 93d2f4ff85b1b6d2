import { parseBinding } from "../../../keymap/read-binding"
import { NO_KEY } from "../../../layouts/keycodes/keycode"
import { indent } from "../text"
import type { KeymapPart } from "./c-source"
import type { QmkKeycodes } from "./keycodes"

const MOST_VIAL_TAPS = 2

/** QMK's ready-made dances take two plain keys. These functions take any keycodes, and holds. */
const engine = (most: number, takesAnyKeycode: boolean): string => `
typedef struct {
    uint8_t  count;
    uint16_t taps[${most}], holds[${most}];
    uint16_t down;
} dance_t;

static void dance_send(uint16_t keycode, bool pressed) {${
  takesAnyKeycode
    ? `
    if (keycode > QK_MODS_MAX) {
        keyrecord_t record = {.event = MAKE_COMBOEVENT(pressed), .tap = {.count = 1}, .keycode = keycode};
        process_record(&record);
        return;
    }`
    : ""
}
    if (pressed) register_code16(keycode);
    else unregister_code16(keycode);
}

static void dance_finished(tap_dance_state_t *state, void *data) {
    dance_t *dance   = data;
    uint8_t  i       = MIN(state->count, dance->count) - 1;
    bool     is_held = state->pressed && !state->interrupted && dance->holds[i];
    uint16_t keycode = is_held ? dance->holds[i] : dance->taps[i];
    dance_send(keycode, true);
    dance->down = keycode;
}

static void dance_tapped(tap_dance_state_t *state, void *data) {
    dance_t *dance = data;
    // A tap beyond the last ends the dance, and starts it anew.
    if (state->count > dance->count) {
        dance_send(dance->taps[dance->count - 1], true);
        dance_send(dance->taps[dance->count - 1], false);
        state->count = 1;
    }
    // The last tap need not wait for another.
    if (state->count != dance->count || dance->holds[dance->count - 1]) return;
    state->finished = true;
    dance_finished(state, data);
}

static void dance_reset(tap_dance_state_t *state, void *data) {
    dance_t *dance   = data;
    uint16_t keycode = dance->down;
    dance->down      = KC_NO;
    if (keycode) dance_send(keycode, false);
}
`

function inCode(words: QmkKeycodes): KeymapPart {
  const { tapDances } = words.keymap
  const list = (keycodes: (string | undefined)[]): string =>
    `{${keycodes.map((it) => words.word(it ?? NO_KEY)).join(", ")}}`
  const takesAnyKeycode = tapDances.some(({ taps, holds }) =>
    [...taps, ...holds].some((it) => it && parseBinding(it).kind !== "key"),
  )
  // A record can carry a keycode only with one of these two features.
  if (takesAnyKeycode && !words.features.has("COMBO")) words.features.add("REPEAT_KEY")
  return {
    code: [
      ...engine(Math.max(...tapDances.map(({ taps }) => taps.length)), takesAnyKeycode).split("\n"),
      "static dance_t dances[] = {",
      ...indent(tapDances.map(({ taps, holds }) => `{${taps.length}, ${list(taps)}, ${list(holds)}},`)),
      "};",
      "",
      "tap_dance_action_t tap_dance_actions[] = {",
      ...indent(
        tapDances.map((_, i) => `{.fn = {dance_tapped, dance_finished, dance_reset}, .user_data = &dances[${i}]},`),
      ),
      "};",
    ],
  }
}

function inVial(words: QmkKeycodes): KeymapPart {
  const entries = words.keymap.tapDances.map(({ taps, holds, term }, i) => {
    if (taps.length > MOST_VIAL_TAPS) words.differs("these count only two taps", `TD(${i})`)
    return `{${[taps[0], holds[0], taps[1], holds[1]].map((it) => words.word(it ?? NO_KEY)).join(", ")}, ${term}},`
  })
  return {
    code: ["", "static const vial_tap_dance_entry_t first_dances[] = {", ...indent(entries), "};"],
    onStart: [
      "// Until Vial has set the first tap dance, the keyboard gets the keymap's.",
      "vial_tap_dance_entry_t dance;",
      "if (dynamic_keymap_get_tap_dance(0, &dance) == 0 && !(dance.on_tap | dance.on_hold | dance.on_double_tap)) {",
      "    for (uint8_t i = 0; i < ARRAY_SIZE(first_dances); i++) dynamic_keymap_set_tap_dance(i, &first_dances[i]);",
      "}",
    ],
  }
}

export function tapDancePart(words: QmkKeycodes): KeymapPart {
  if (words.keymap.tapDances.length === 0 || words.isFull) return {}
  words.features.add("TAP_DANCE")
  return words.flavor === "Vial" ? inVial(words) : inCode(words)
}
