/** https://drafts.csswg.org/css-grid-2/#resolved-track-list */
import { PropertyID } from "../../css/generated/properties.ts";
import { keyword, numeric, spaceList, type Value } from "../../css/values/value.ts";
import type { Logical } from "../model/flow.ts";
import type { GridAxis } from "./grid-axis.ts";

/** What a grid container's fragment keeps of its layout. */
export class GridDetails {
  constructor(private readonly axes: Logical<GridAxis>) {}

  resolvedTrackList(id: PropertyID.GridTemplateColumns | PropertyID.GridTemplateRows): Value {
    const axis = id === PropertyID.GridTemplateColumns ? "inline" : "block";
    const { tracks, explicit, explicitStart, isSubgridded } = this.axes[axis];
    const parts: Value[] = isSubgridded ? [keyword("subgrid")] : [];
    for (let line = 0; line <= tracks.list.length; line++) {
      const names = explicit.names[line - explicitStart] ?? [];
      if (isSubgridded || names.length > 0) parts.push({ kind: "line-names", names });
      const track = tracks.list[line];
      if (track && !isSubgridded) parts.push(numeric(Math.max(track.end - track.start, 0), "px"));
    }
    return parts.length > 0 ? spaceList(parts) : keyword("none");
  }
}
