import { KeyloomError, withArticle } from "../../errors"
import { compose, distance, ORIGIN } from "../../geometry/point"
import { placePolygon, rectangle } from "../../geometry/polygon"
import { gap, type Shape, solid } from "../../geometry/shape"
import { describeChoice, neverTogether } from "../../options/assemblies"
import type { KeyboardOptions } from "../../options/keyboard-options"
import { CASE_FORMS } from "../../parts/case-forms"
import { signalPins } from "../../parts/controller-spec"
import { controllerSpec, switchSpec } from "../../parts/look-up"
import type { Choice } from "../../parts/presence"
import { describeKey, type PlanKey } from "../keys"
import { matrixMode, matrixPinsNeeded } from "../matrix/board-matrix"
import { areOverlaid } from "../placement/collision"
import { fitKeys } from "../placement/fit-keys"
import { type KeyPlan, matrixOf } from "../plan-keys"
import { reservedPins } from "../special-pins"
import { blockedBy } from "./form-room"
import type { KeyRoom } from "./key-room"
import { filePositions, type Position, sharedPositions, standIns } from "./positions"
import { mainTurn, presenceOf, type Seat, seatOf, takes } from "./seat"
import { type Seating, TurnSearch } from "./turn-search"

/** One board with some of its layout's choices. */
export interface Seated {
  seating: Seating
  choices: Choice[]
  positions: Position[]
}

/** Adds choices to one board, one at a time. */
export class BoardSeats {
  readonly start: Seated
  private readonly search: TurnSearch
  private readonly isBlocked: (room: KeyRoom) => boolean

  constructor(
    private readonly keys: PlanKey[],
    private readonly plan: KeyPlan,
    private readonly options: KeyboardOptions,
  ) {
    const { rules } = plan.fitting
    this.isBlocked = options.fits ? blockedBy(CASE_FORMS[options.fits], rules) : () => false
    this.search = new TurnSearch(rules, this.isBlocked)
    const seats = fitKeys(keys, plan.fitting).map((fitted) => seatOf([fitted.key], plan.fitting, fitted))
    let seating: Seating = new Map(seats.map((seat) => [seat, mainTurn(seat)]))
    // What cannot be turned clear of the case is left for the error that names it.
    for (const seat of seats.filter((each) => mainTurn(each).rooms().some(this.isBlocked))) {
      seating = this.search.adding(without(seating, [seat]), [seat]) ?? seating
    }
    this.start = { seating, choices: [], positions: this.positionsOf(seats, []) ?? [] }
  }

  /** The board with this choice's keys too, or why it cannot have them. */
  adding(before: Seated, choice: Choice, keys: readonly PlanKey[]): Seated | string {
    if (keys.length === 0) return before
    const earlier = [...before.seating.keys()]
    const shared = new Map<Seat, Seat>()
    const added: Seat[] = []
    for (const key of keys) {
      const holder = earlier.find((seat) => !shared.has(seat) && takes(seat, key))
      const joined =
        holder &&
        seatOf(
          [...holder.keys, { ...key, pose: { ...holder.keys[0].pose, rotation: key.pose.rotation } }],
          this.plan.fitting,
          holder.main,
        )
      if (joined?.turns.length) shared.set(holder as Seat, joined)
      else if (key.encoder) return "an encoder needs pins and a place of its own"
      else added.push(seatOf([key], this.plan.fitting))
    }
    const seats = [...earlier.map((seat) => shared.get(seat) ?? seat), ...added]
    const crowded = this.crowding(keys, seats)
    if (crowded) return crowded

    const choices = [...before.choices, choice]
    const positions = this.positionsOf(seats, choices)
    if (!positions) return 'the layout gives its keys no matrix positions of their own (try ‹matrix="auto"›)'
    if (positions.length > before.positions.length && !this.canWire(standIns(positions)))
      return `${withArticle(controllerSpec(this.plan.controller).name)} has no pins left for its keys`

    const fresh = [...shared.values(), ...added]
    const seating = this.search.adding(without(before.seating, [...shared.keys()]), fresh)
    return seating ? { seating, choices, positions } : this.whyNoRoom(fresh)
  }

  polished(seated: Seated): Seated {
    return { ...seated, seating: this.search.polished(seated.seating) }
  }

  private positionsOf(seats: readonly Seat[], choices: readonly Choice[]): Position[] | undefined {
    const inOrder = seats.toSorted((a, b) => a.keys[0].index - b.keys[0].index)
    return matrixMode(this.keys, this.options) === "file" ? filePositions(inOrder) : sharedPositions(inOrder, choices)
  }

  private canWire(keys: PlanKey[]): boolean {
    const { plan, options } = this
    try {
      if (options.rowPins || options.colPins) matrixOf(keys, plan, options)
      const needed =
        matrixPinsNeeded(keys, matrixMode(this.keys, options)) +
        reservedPins(keys, controllerSpec(plan.controller), options)
      return needed <= signalPins(controllerSpec(plan.controller)).length
    } catch (error) {
      if (error instanceof KeyloomError) return false
      throw error
    }
  }

  /** A key of the choice that stands in the way of one that may be fitted with it. */
  private crowding(keys: readonly PlanKey[], seats: readonly Seat[]): string | undefined {
    const { housing } = switchSpec(this.plan.fitting.switch)
    const outline = rectangle(housing.width - 0.02, housing.height - 0.02)
    const housingOf = ({ pose, source }: PlanKey): Shape =>
      solid(placePolygon(compose(pose, { ...ORIGIN, rotation: source.switchRotation ?? 0 }), outline))
    const meet = (a: PlanKey, b: PlanKey): boolean =>
      a.index !== b.index &&
      distance(a.pose, b.pose) < housing.width + housing.height &&
      !neverTogether(presenceOf([a]), presenceOf([b])) &&
      gap(housingOf(a), housingOf(b)) <= 0
    const other = seats.flatMap((seat) => seat.keys).find((each) => keys.some((key) => meet(key, each)))
    if (!other) return undefined
    const { choice } = other.source
    return `the layout draws it over ${choice ? `a key of ${describeChoice(choice)}` : describeKey(other)}`
  }

  private whyNoRoom(seats: readonly Seat[]): string {
    const { fits, rgb } = this.options
    const isOnEncoder = ({ keys: [key] }: Seat): boolean =>
      this.keys.some((other) => other.encoder && areOverlaid(key, other))
    if (seats.some(isOnEncoder)) return "a switch and an encoder cannot share a place"
    if (fits && seats.some(({ turns }) => turns.every((turn) => turn.rooms().some(this.isBlocked))))
      return `it does not fit the ${CASE_FORMS[fits].name}`
    const hasSockets = switchSpec(this.plan.fitting.switch).footprint.pads.some(({ drill }) => !drill)
    return `however the switches are rotated, it would meet another key's ${hasSockets ? "socket" : "contacts"}${rgb ? ", LED" : ""} or stabilizer`
  }
}

const without = (seating: Seating, seats: readonly Seat[]): Seating =>
  new Map([...seating].filter(([seat]) => !seats.includes(seat)))
