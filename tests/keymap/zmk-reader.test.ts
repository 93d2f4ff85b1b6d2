import { expect, test } from "vitest"
import { layoutNamedBy } from "../../keymap/readers/for-layout"
import { readKeymap } from "../../keymap/readers/read-keymap"
import { qmkFiles } from "../../outputs/firmware/qmk/files"
import { described } from "../firmware/described-keyboard"
import { blankRow, imported, layersOf, lossesOf } from "./support"

const file = (layers, more = "", before = "") => `#include <behaviors.dtsi>
#include <dt-bindings/zmk/keys.h>
${before}
/ { ${more}
  keymap { compatible = "zmk,keymap";
    ${layers.map((layer, n) => `l${n}_layer { bindings = <${layer}>; };`).join("\n")}
  };
};`
const node = (label, kind, body) => `${label}: ${label} { compatible = "zmk,behavior-${kind}"; ${body} };`
const first = (binding, more, before) =>
  imported(blankRow(2), file([`${binding} &mo 1`, "&trans &trans"], more, before))

test.each([
  ["&kp N1", "KC_1"],
  ["&kp NUMBER_1", "KC_1"],
  ["&kp LS(0x87)", "LSFT(KC_INT1)"],
  ["&kp LBRC", "KC_LCBR"],
  ["&kp RETURN", "KC_ENT"],
  ["&kp LC(LA(DELETE))", "LCTL(LALT(KC_DEL))"],
  ["&kp C_VOLUME_UP", "KC_VOLU"],
  ["&kp C_AC_ZOOM_IN", "zmk:&kp C_AC_ZOOM_IN"],
  ["&mt LC(LSHIFT) (A)", "MT(MOD_LCTL|MOD_LSFT,KC_A)"],
  ["&lt 1 SPACE", "LT(1,KC_SPC)"],
  ["&sk LSHFT", "OSM(MOD_LSFT)"],
  ["&sl 1", "OSL(1)"],
  ["&tog 1", "TG(1)"],
  ["&bt BT_SEL 2", "BT_PRF3"],
  ["&out OUT_BLE", "OU_BT"],
  ["&mkp LCLK", "MS_BTN1"],
  ["&caps_word", "CW_TOGG"],
  ["&ext_power EP_TOG", "zmk:&ext_power EP_TOG"],
])("%s is %s", (binding, keycode) => {
  expect(first(binding).layers[0].keycodes[0]).toBe(keycode)
})

test("#define, #if, pasted names and any number of arguments are followed", () => {
  const before = `#define NAV 1
#define SIDE(side, name) side ## name
#define ALL(...) __VA_ARGS__
#if defined(NAV) && NAV > 0
#define KEY ALL(&mt SIDE(R, CTRL) A)
#else
#define KEY &none
#endif`
  expect(layersOf(imported(blankRow(2), file(["KEY &mo NAV", "&kp B &trans"], "", before)))[0]).toBe("RCTL_T(A) MO(1)")
})

test("hold-taps keep their settings, and one that holds a plain key becomes a tap dance", () => {
  const settings =
    'flavor = "balanced"; tapping-term-ms = <280>; require-prior-idle-ms = <150>; hold-trigger-key-positions = <1>;'
  const hm = node("hm", "hold-tap", `bindings = <&kp>, <&kp>; ${settings}`)
  const keymap = imported(blankRow(3), file(["&hm LGUI A &mt LALT B &hm LS(C) C"], hm, "&mt { quick-tap-ms = <90>; };"))
  expect(keymap.holdTaps.byKeycode).toEqual({
    "LGUI_T(KC_A)": { term: 280, flavor: "balanced", prior_idle: 150, quick_tap: 0, opposite_hand: true },
    "LALT_T(KC_B)": { term: 200, flavor: "hold-preferred", prior_idle: 0, quick_tap: 90, opposite_hand: false },
  })
  expect(keymap.tapDances).toEqual([{ taps: ["KC_C"], holds: ["LSFT(KC_C)"], term: 280 }])
})

test("macros, with their parameters, and tap dances", () => {
  const steps =
    "<&macro_press &kp LALT>, <&macro_tap &macro_param_1to1 &kp MACRO_PLACEHOLDER>, <&macro_release &kp LALT>"
  const more = `ZMK_MACRO1(alt, bindings = ${steps};) ${node("td", "tap-dance", "bindings = <&lt 1 A>, <&alt TAB>;")}`
  const { macros, tapDances } = first("&td", more)
  expect(tapDances).toEqual([{ taps: ["KC_A", "QK_MACRO_0"], holds: ["MO(1)", undefined], term: 200 }])
  expect(macros[0].map(({ action, keycodes }) => `${action} ${keycodes}`)).toEqual([
    "down KC_LALT",
    "tap KC_TAB",
    "up KC_LALT",
  ])
})

test("a macro that holds a layer and a modifier until its key is let go is that binding", () => {
  const steps = "<&macro_press &mo 1 &kp LSHFT &macro_pause_for_release &macro_release &mo 1 &kp LSHFT>"
  expect(layersOf(first("&m", node("m", "macro", `bindings = ${steps};`)))[0]).toBe("LM(1,MOD_LSFT) MO(1)")
})

test("combos follow their keys onto a drawing that lists them in another order", () => {
  const combos =
    'combos { compatible = "zmk,combos"; esc { key-positions = <0 2>; bindings = <&kp ESC>; timeout-ms = <30>; layers = <0>; }; };'
  const drawing = '[{x:1},"B"],[{y:-0.7},"A",{x:1},"C"]'
  const keymap = imported(drawing, file(["&kp A &mo 1 &kp C", "&trans &trans &trans"], combos))
  expect(keymap.combos).toEqual([{ keys: ["key-A", "key-C"], does: "KC_ESC", term: 30, layers: [0] }])
})

test("a conditional layer opens with its two keys in either order", () => {
  const both = 'c { compatible = "zmk,conditional-layers"; tri { if-layers = <1 2>; then-layer = <3>; }; };'
  const layers = ["&mo 1 &lt 2 A", "&trans &trans", "&trans &trans", "&kp X &kp Y"]
  expect(layersOf(imported(blankRow(2), file(layers, both))).slice(1, 3)).toEqual(["TRNS LT(3,A)", "MO(3) TRNS"])
})

test("a hold-tap keeps its timing inside a mod-morph, and what the morph loses is named", () => {
  const more =
    node("hm", "hold-tap", 'flavor = "balanced"; tapping-term-ms = <280>; bindings = <&kp>, <&kp>; retro-tap;') +
    node("a", "mod-morph", "bindings = <&hm LGUI A>, <&kp LS(B)>; mods = <(MOD_LALT|MOD_RALT)>;")
  const keymap = first("&a", more)
  expect(keymap.holdTaps.byKeycode["LGUI_T(KC_A)"]).toMatchObject({ term: 280, flavor: "balanced" })
  expect(lossesOf(keymap).join()).toMatch(/&a \(&kp LS\(B\) with LALT or RALT\).*&hm \(retro-tap\)/)
})

test("two hold-taps with one keycode and two timings get a warning", () => {
  const slow = node("slow", "hold-tap", "tapping-term-ms = <400>; bindings = <&kp>, <&kp>;")
  expect(lossesOf(imported(blankRow(2), file(["&mt LGUI A &slow LGUI A"], slow))).join()).toContain("&slow LGUI A")
})

test("the key labels of zmk-helpers are known without its headers", () => {
  const combos = 'combos { compatible = "zmk,combos"; c { key-positions = <LT4 RM0 LH0>; bindings = <&kp ESC>; }; };'
  const text = file(["&kp A ".repeat(34)], combos, '#include "zmk-helpers/key-labels/34.h"')
  expect(readKeymap(text).combos[0].keys).toEqual(["@0", "@15", "@31"])
})

test("more macros than QMK has names for", () => {
  const labels = Array.from({ length: 40 }, (_, i) => `m${i}`)
  const macros = labels.map((label) => node(label, "macro", "bindings = <&kp A>;")).join("")
  const keymap = readKeymap(file([labels.map((label) => `&${label}`).join(" ")], macros))
  const source = qmkFiles(described(blankRow(40), { keymap }))["keymaps/default/keymap.c"]
  expect(source).toMatch(/#define QK_MACRO_39 \(QK_MACRO \+ 39\).*keycode == QK_MACRO_39 /s)
  expect(source).not.toContain("#define QK_MACRO_31 ")
})

test("an encoder's clockwise turn comes first", () => {
  const text = file(["&kp A &kp B"]).replace("bindings =", "sensor-bindings = <&inc_dec_kp PG_DN PG_UP>; bindings =")
  expect(imported(blankRow(2), text, { encoders: [2] }).layers[0].turns).toEqual([["KC_PGUP", "KC_PGDN"]])
})

test("the shorthands of zmk-helpers, and an included file", () => {
  const text =
    '#include <behaviors.dtsi>\n#include "zmk-helpers/helper.h"\n#include "mine.h"\nZMK_LAYER(Main, &kp A MINE)\nZMK_COMBO(c, &kp C, 0 1)'
  const keymap = readKeymap(text, { include: (name) => ({ name, text: "#define MINE &kp B" }) })
  expect(imported(blankRow(2), keymap)).toMatchObject({
    layers: [{ name: "Main", keycodes: ["KC_A", "KC_B"] }],
    combos: [{ does: "KC_C", term: 30 }],
  })
  expect(() => readKeymap(text)).toThrow(/Line 4.*"MINE" is one too many.*"mine.h"/)
})

test("what cannot be carried over is a warning that names it", () => {
  const morph = node("comma", "mod-morph", "bindings = <&kp COMMA>, <&kp SEMI>; mods = <(MOD_LSFT)>;")
  const keymap = imported(blankRow(2), file(["&comma &leader"], morph))
  expect(layersOf(keymap)).toEqual(["COMM NO"])
  expect(lossesOf(keymap)).toEqual([expect.stringContaining("&comma"), expect.stringContaining("&leader")])
})

test.each([
  ["&kp ESCC", "", /Line 6.*no key "ESCC"/],
  ["&kp A", "\u001b[0m", /control character/],
  ["&mo NAV", "", /"NAV", which is no number/],
  ["&loop", node("loop", "macro", "bindings = <&loop>;"), /uses itself/],
])("%s is refused with its cause", (binding, more, cause) => {
  expect(() => first(binding, more)).toThrow(cause)
})

test.each(["matrix_transform", "matrix-transform", "physical-layout"])("zmk,%s names the layout to build", (name) => {
  const text = `/ { chosen { zmk,${name} = &five_columns; };
    keymap { compatible = "zmk,keymap"; base { bindings = <&kp A &kp B>; }; }; };`
  expect(layoutNamedBy(readKeymap(text))).toBe("five_columns")
})
