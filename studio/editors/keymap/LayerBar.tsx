import { Eraser, FileUp, Plus, Trash2 } from "lucide-react"
import type { ReactElement } from "react"
import { MOST_LAYERS } from "../../../options/keymap-option"
import { FileButton } from "../../controls/FileButton"
import { IconButton } from "../../controls/IconButton"
import { WordField } from "../../controls/WordField"
import { useKeymapImport } from "../../panels/use-keymap-import"
import type { Editing } from "../../state/use-editing"
import type { Layers } from "./use-layers"

export function LayerBar({ layers, editing }: { layers: Layers; editing: Editing }): ReactElement {
  const { all, shown, show, edit } = layers
  const own = layers.own.layers[shown]

  const { load, dialog } = useKeymapImport(editing.design, editing.run)

  function add(): void {
    edit({ type: "add-layer" })
    show(all.length)
  }

  return (
    <div className="toolbar">
      <fieldset className="segments wrap" aria-label="Layer">
        {all.map(({ id, name }, n) => (
          <button key={id} type="button" aria-pressed={n === shown} onClick={() => show(n)}>
            <small>{n}</small> {name}
          </button>
        ))}
      </fieldset>
      <button type="button" className="quiet" disabled={all.length >= MOST_LAYERS} onClick={add}>
        <Plus /> Add layer
      </button>
      <span className="spacer" />
      <WordField
        label="Layer name"
        value={own.name ?? ""}
        placeholder={all[shown].name}
        onChange={(name) => edit({ type: "name-layer", name }, `layer name ${own.id}`)}
      />
      <IconButton
        label="Reset this layer"
        Icon={Eraser}
        disabled={!own.blank && !Object.keys(all[0].keys).some((id) => layers.isOwn(id))}
        onClick={() => edit({ type: "clear-layer" })}
      />
      <IconButton
        label="Remove this layer"
        Icon={Trash2}
        disabled={shown === 0 || (all[shown].isGenerated && !own.blank)}
        onClick={() => edit({ type: "remove-layer" })}
      />
      <FileButton className="quiet" title="Take the whole keymap from a QMK, VIA, Vial or ZMK file" onFile={load}>
        <FileUp /> Import
      </FileButton>
      {dialog}
    </div>
  )
}
