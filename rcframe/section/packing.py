"""A section as the arrays that the kernel reads."""

from __future__ import annotations

import numpy as np

from rcframe.kernel import layout as at
from rcframe.section.outlines import outlines_of
from rcframe.section.section import Section

AREA_COLUMNS, BAR_COLUMNS = len(at.Area._fields), len(at.Bar._fields)
NO_GROUPS, NO_FIBRES = np.empty((0, len(at.Group._fields))), np.empty((at.FIBRE_ROWS, 0))


def pack(section: Section) -> at.Parts:
    """Every part on its envelope. The tables are in the order of the parts that first use them."""
    regions = tuple([part.region for part in section.parts if part.region])
    holes = tuple(map(tuple, section.holes()[: len(regions)])) if section.deduct_bars else ()
    # With one law in both, the core's strips would only fill the cover's voids.
    is_whole = section.core is section.cover and not section.member.zones
    outline, places = outlines_of(regions, holes, section.top, section.is_skewed, is_whole)
    tables: dict[int, tuple[int, int]] = {}
    cells, count, place = [], 0, iter(places)
    areas: list[float] = []
    bars: list[float] = []
    for part in section.parts:
        material, plane = part.material, part.plane
        if not (table := tables.get(id(material))):
            cells.append(material.cells)
            table = tables[id(material)] = count, count + len(material.cells) - 1
            count = table[1] + 1
        if layer := part.layer:
            height, unloads = section.top - layer.depth, section.steel_unloads and material.unloads
            bars += (height, layer.x, layer.area, material.modulus, material.yield_strain, unloads)
            bars += (*table, plane.at(height, layer.x), -1.0)
        else:
            areas += (*table, *plane, material.modulus, not part.is_steel, *next(place))
    return at.Parts(
        np.fromiter(areas, float).reshape(-1, AREA_COLUMNS),
        outline,
        np.fromiter(bars, float).reshape(-1, BAR_COLUMNS),
        np.concatenate(cells),
        NO_GROUPS,
        NO_FIBRES,
    )
