import { fileNamed, layersOf } from "../firmware/read-qmk"

/** Splits at the commas that are in no brackets. */
const items = (text) =>
  text
    .split(/,(?![^(]*\))/)
    .map((item) => item.trim())
    .filter(Boolean)

const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match.slice(1))

/** What a function of keymap.c returns, by its `switch`. Nothing, unless config.h has QMK call it. */
function lookUp({ source, defines }, name, flag) {
  if (!defines.has(flag)) return () => undefined
  const [body] = new RegExp(` ${name}\\(.*?\\n}`, "s").exec(source)
  const cases = all(body, /((?:\s*case .*:\n)+)\s*return (.*);/g)
  const [otherwise] = all(body, /^ {4}return (.*);/gm).at(-1)
  return (word) => cases.find(([labels]) => labels.includes(`case ${word}:`))?.[1] ?? otherwise
}

function settingsOf(folder, word) {
  const { defines } = folder
  const perKey = (flag) => lookUp(folder, `get_${flag.toLowerCase()}`, `${flag}_PER_KEY`)(word)
  const isOn = (flag) => (perKey(flag) ?? String(defines.has(flag))) === "true"
  const term = defines.get("TAPPING_TERM") ?? 200
  return {
    term: Number(perKey("TAPPING_TERM") ?? term),
    quick_tap: Number(perKey("QUICK_TAP_TERM") ?? defines.get("QUICK_TAP_TERM") ?? term),
    flavor: isOn("HOLD_ON_OTHER_KEY_PRESS") ? "hold-preferred" : isOn("PERMISSIVE_HOLD") ? "balanced" : "tap-preferred",
    prior_idle: Number(lookUp(folder, "get_flow_tap_term", "FLOW_TAP_TERM")(word) ?? 0),
    opposite_hand: lookUp(folder, "get_chordal_hold", "CHORDAL_HOLD")(word) === "false",
  }
}

function combosOf(folder, layers) {
  const { source, defines } = folder
  const naming = layers[defines.get("COMBO_ONLY_FROM_LAYER")]
  const termOf = lookUp(folder, "get_combo_term", "COMBO_TERM_PER_COMBO")
  const condition = lookUp(folder, "combo_should_trigger", "COMBO_SHOULD_TRIGGER")
  return all(source, /^ {4}COMBO\((\w+), (.*)\),$/gm).map(([name, does], i) => ({
    keys: items(new RegExp(`${name}\\[\\] = \\{(.*), COMBO_END`).exec(source)[1]).map((it) => `@${naming.indexOf(it)}`),
    does,
    term: Number(termOf(i) ?? defines.get("COMBO_TERM") ?? 50),
    layers: condition(i)?.match(/\d+/g)?.map(Number),
  }))
}

const macroOf = (sent) =>
  all(sent, /("(?:\\.|[^"\\])*")|SS_(\w+)\((?:X_)?(\w+)\)/g).map(([text, action, name]) => {
    if (text) return JSON.parse(text.replace(/\\(.)/g, (both, after) => (after === "?" ? after : both)))
    return action === "DELAY"
      ? { action: "delay", duration: Number(name) }
      : { action: action.toLowerCase(), keycodes: [name] }
  })

/**
 * The default keymap of written QMK files, as a keymap.json. `qmk c2json` would take only the layers, so this also
 * reads the C for the rest, as QMK does.
 */
export function keymapJsonOf(files) {
  const source = fileNamed(files, /^qmk\/.*\/keymap\.c$/)
  const header = Object.entries(files).find(([path]) => /^qmk\/.*default\/config\.h$/.test(path))?.[1] ?? ""
  const folder = { source, defines: new Map(all(header, /^#define (\w+) ?(.*)$/gm)) }
  const layers = layersOf(source)
  const encoders = all(source, /\{ENCODER_CCW_CW\((.*)\)\}/g).map(([ways]) => items(ways))
  const combos = combosOf(folder, layers)
  const words = new Set([...layers.flat(), ...encoders.flat(), ...combos.map(({ does }) => does)])
  return JSON.stringify({
    keyboard: "keyloom/board",
    layout: "LAYOUT",
    host_language: /#include "(?:keymap|sendstring)_(\w+)\.h"/.exec(source)?.[1],
    layers,
    encoders: encoders.map(([ccw, cw]) => [{ ccw, cw }]),
    combos,
    macros: all(source, /SEND_STRING\((.*)\);/g).map(([sent]) => macroOf(sent)),
    tap_dances: all(source, /^ {4}\{\d, \{(.*)\}, \{(.*)\}\},$/gm).map(([taps, holds], i) => ({
      taps: items(taps),
      holds: items(holds).map((hold) => (hold === "KC_NO" ? null : hold)),
      term: settingsOf(folder, `TD(${i})`).term,
    })),
    hold_taps: [
      settingsOf(folder, "any other"),
      ...[...words]
        .filter((word) => /_T\(|^[LM]T\(/.test(word))
        .map((word) => ({ keycodes: [word], ...settingsOf(folder, word) })),
    ],
  })
}
