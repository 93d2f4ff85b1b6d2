import { difference, offset } from "../geometry/clipping"
import type { Point, Pose, Size } from "../geometry/point"
import { box, circle, type Polygon, rectangle } from "../geometry/polygon"
import type { PartEntry } from "./entry"
import { footprint, screwHead } from "./footprint"

/** What a standard case asks of a board. The origin is the middle of the keys, and of the outline. */
export interface CaseForm {
  name: string
  size: Size
  cornerRadius: number
  /** The room for keycaps. */
  field: Size
  /** Each takes a screw through a slot that lies along x. */
  posts: Point[]
  /** Each takes a screw through a notch in the left or right edge. */
  edgePosts: Point[]
  /** The middle of the USB socket's mouth, under the board. */
  usb: Pose
  /** Over the hole in the case's floor. */
  reset: Point
  /** The y of each rib that runs across the case, right under the board. */
  ribs: number[]
}

export const CASE_FORMS = {
  gh60: {
    name: "GH60 tray",
    size: { width: 285, height: 94.6 },
    cornerRadius: 2,
    field: { width: 15 * 19.05, height: 5 * 19.05 },
    posts: [
      { x: -117.3, y: 19.4 },
      { x: 117.55, y: 19.4 },
      { x: -14.3, y: 0.3 },
      { x: 48, y: -37.9 },
    ],
    edgePosts: [
      { x: -139, y: -9.2 },
      { x: 139, y: -9.2 },
    ],
    usb: { x: -124.3, y: 48.5, rotation: 0 },
    reset: { x: -113.35, y: -0.9 },
    ribs: [29.4, 10.1, -9.2, -28.5, -45.1],
  },
} satisfies Record<string, CaseForm>

/** Cases differ a little from maker to maker, which the slots take up. `head` is an M2 screw's. */
export const POST = { slotWidth: 2.5, slotLength: 4.5, head: 4, boss: 5.5 }

const RIB_WIDTH = 2

export const ribsOf = ({ ribs, size }: CaseForm): Polygon[] =>
  ribs.map((y) => rectangle(size.width, RIB_WIDTH, { x: 0, y }))

export const formOutline = ({ size, cornerRadius }: CaseForm): Polygon =>
  offset([rectangle(size.width - 2 * cornerRadius, size.height - 2 * cornerRadius)], cornerRadius)[0]

/** With a notch for each post at the edge. */
export function boardOutline(form: CaseForm): Polygon {
  const notches = form.edgePosts.flatMap(({ x, y }) => {
    const [inner, outer] = [x - Math.sign(x) * 0.3, Math.sign(x) * form.size.width]
    return offset([box(Math.min(inner, outer), y - 0.01, Math.max(inner, outer), y + 0.01)], 1.39)
  })
  return difference([formOutline(form)], notches)[0]
}

/** A post of the case with its screw. Its slot, if it has one, lies along y. */
function post(name: string, hasSlot: boolean): PartEntry {
  const head = screwHead({ x: 0, y: 0 }, ["top", "bottom"])
  const play = (POST.slotLength - POST.slotWidth) / 2
  return {
    footprint: footprint({
      name,
      side: "top",
      holes: hasSlot ? [{ x: 0, y: 0, diameter: POST.slotWidth, slot: POST.slotLength }] : [],
      // The post is metal in many cases, and may lie anywhere along the slot.
      keepouts: [{ ...head, shape: { ...head.shape, radius: head.shape.radius + (hasSlot ? play / 2 : 0.4) } }],
      courtyards: [
        { side: "top", points: circle(POST.head, undefined, 16) },
        { side: "bottom", points: circle(POST.boss, undefined, 16) },
      ],
    }),
    purchases: [{ description: "M2 screw" }],
    symbol: "none",
  }
}

export const isPost = (part?: { kind: string }): boolean => part !== undefined && Object.hasOwn(POSTS, part.kind)

export const POSTS = { post: post("Post_M2_slot", true), "edge-post": post("Post_M2_notch", false) }
