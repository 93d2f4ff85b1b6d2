import type { BuiltBoard } from "../../../board/built-keyboard"
import { devicesOf } from "../../../board/devices"
import { LOCK_LEDS, type Lock } from "../../../features/indicators"
import type { ControllerPin } from "../../../parts/controller-spec"
import { pinOf, type Section } from "../kmk/python"
import { indent, lines } from "../text"
import { gpio, kconfigBlock, kconfigSetting, node } from "../zmk/devicetree"
import type { Driver, Fitted } from "./driver"

type LockLed = [lock: Lock, pin: ControllerPin, isActiveLow: boolean]

const locksOn = (board: BuiltBoard): LockLed[] =>
  LOCK_LEDS.flatMap(({ lock, part }) =>
    devicesOf(board, part).map(({ lines, isActiveLow = false }): LockLed => [lock, lines.A, isActiveLow]),
  )

/** One image drives each LED's pin on both halves, whether or not the LED is on both. */
function obstacle({ keyboard: { boards } }: Fitted): string | undefined {
  const all = boards.flatMap(locksOn)
  if (new Set(all.map(([, , isActiveLow]) => isActiveLow)).size > 1)
    return "QMK lights all lock LEDs by one level, and here some light when their pin is high and some when it is low."
  for (const [lock, pin] of all) {
    const odd = boards.find((board) => {
      const own = locksOn(board).find(([each]) => each === lock)
      return own ? own[1].name !== pin.name : pin.name in board.controller.part.nets
    })
    if (odd)
      return `QMK drives a lock LED from the same pin on both halves, and the ${odd.name} half does not have the ${lock} lock LED on ${pin.name}.`
  }
  return undefined
}

/** ZMK v0.3 hears the computer's lock states, and has nothing that shows them. */
const ZMK_SOURCE = `// Shows the computer's lock states on the LEDs that the overlay names.
#include <zephyr/drivers/gpio.h>
#include <zmk/events/activity_state_changed.h>
#include <zmk/events/hid_indicators_changed.h>

#define LOCK(label) GPIO_DT_SPEC_GET_OR(DT_NODELABEL(label), gpios, {0})

// In the order of their bits in the computer's report.
static const struct gpio_dt_spec leds[] = {LOCK(num_lock_led), LOCK(caps_lock_led), LOCK(scroll_lock_led)};

static void show(uint8_t bits) {
    for (size_t i = 0; i < ARRAY_SIZE(leds); i++) {
        if (leds[i].port) {
            gpio_pin_configure_dt(&leds[i], bits & BIT(i) ? GPIO_OUTPUT_ACTIVE : GPIO_OUTPUT_INACTIVE);
        }
    }
}

static int on_event(const zmk_event_t *event) {
    const struct zmk_hid_indicators_changed *locks = as_zmk_hid_indicators_changed(event);
    const struct zmk_activity_state_changed *activity = as_zmk_activity_state_changed(event);
    if (locks) {
        show(locks->indicators);
    } else if (activity && activity->state == ZMK_ACTIVITY_SLEEP) {
        // A pin keeps its level in sleep, and would drain the cell.
        show(0);
    }
    return ZMK_EV_EVENT_BUBBLE;
}

ZMK_LISTENER(lock_leds, on_event);
ZMK_SUBSCRIPTION(lock_leds, zmk_hid_indicators_changed);
ZMK_SUBSCRIPTION(lock_leds, zmk_activity_state_changed);
`

const ZMK_BUILD = lines(
  "zephyr_library()",
  // biome-ignore lint/suspicious/noTemplateCurlyInString: CMake's own variable
  "zephyr_library_include_directories(${CMAKE_SOURCE_DIR}/include)",
  "zephyr_library_sources(lock_leds.c)",
)

function nodes({ board }: Fitted): string[] {
  const leds = locksOn(board).map(([lock, pin, isActiveLow]) => {
    const line = gpio(board.controller.spec, pin, isActiveLow ? "GPIO_ACTIVE_LOW" : "GPIO_ACTIVE_HIGH")
    return node(`${lock}_lock_led: ${lock}_lock_led`, `gpios = <${line}>;`)
  })
  return node("/", node("lock_leds", 'compatible = "gpio-leds";', ...leds))
}

function section({ board }: Fitted): Section {
  const locks = locksOn(board)
  return {
    imports: ["from digitalio import DigitalInOut", "from kmk.extensions.lock_status import LockStatus"],
    code: [
      ...locks.map(([lock, pin]) => `${lock}_led = DigitalInOut(${pinOf(pin)})`),
      "",
      "class LockLeds(LockStatus):",
      ...indent([
        "def after_hid_send(self, sandbox):",
        ...indent([
          "super().after_hid_send(sandbox)",
          "if self.report_updated:",
          ...indent(
            locks.map(
              ([lock, , isLow]) => `${lock}_led.switch_to_output(${isLow ? "not " : ""}self.get_${lock}_lock())`,
            ),
          ),
        ]),
      ]),
      "",
      "keyboard.extensions.append(LockLeds())",
    ],
  }
}

export const lockLeds: Driver = {
  title: "lock LEDs",
  qmk: {
    obstacle,
    config: ({ keyboard }) => {
      const all = keyboard.boards.flatMap(locksOn)
      const pins = Object.fromEntries(all.map(([lock, pin]) => [`${lock}_lock`, pin.qmk]))
      return { indicators: all.some(([, , isActiveLow]) => isActiveLow) ? { ...pins, on_state: 0 } : pins }
    },
    sync: () => ["indicators"],
  },
  zmk: {
    files: { "CMakeLists.txt": ZMK_BUILD, "lock_leds.c": ZMK_SOURCE },
    defaults: [
      kconfigSetting("ZMK_HID_INDICATORS"),
      kconfigBlock("ZMK_SPLIT", kconfigSetting("ZMK_SPLIT_PERIPHERAL_HID_INDICATORS")),
    ],
    settings: () => [],
    nodes,
  },
  kmk: {
    section: (device) =>
      device.board.name === "right" || device.board.controller.spec.wireless ? { code: [] } : section(device),
    loss: ({ board }) =>
      board.controller.spec.wireless
        ? "KMK does not light the lock LEDs of a wireless keyboard."
        : board.name === "right"
          ? "In KMK, the lock LEDs light only on the left half."
          : undefined,
  },
}
