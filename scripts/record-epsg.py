# Writes data/ from the copy of the EPSG dataset that PROJ keeps, which is the one that GDAL and QGIS use.
# To take up a new version, install the latest pyproj and run `python scripts/record-epsg.py`.
import math
import re
import sqlite3
import textwrap
import warnings

import pyproj
from pyproj.transformer import TransformerGroup

warnings.simplefilter("ignore")
query = sqlite3.connect(f"{pyproj.datadir.get_data_dir()}/proj.db").execute
WGS_84, ETRS89 = 4326, 4258
ARC_SECOND = math.pi / 648000
# What `+datum=` means in a PROJ string.
PROJ_DATUMS = {4326: "WGS84", 4269: "NAD83", 4267: "NAD27", 4277: "OSGB36", 4314: "potsdam", 4121: "GGRS87",
               4312: "hermannskogel", 4223: "carthage", 4299: "ire65", 4272: "nzgd49"}
STEPS_OF_A_HELMERT = {"noop", "pipeline", "axisswap", "unitconvert", "longlat", "push", "pop", "cart", "helmert",
                      "molobadekas"}


class Numbered(dict):
    """Gives each distinct line the next number."""

    def __missing__(self, line):
        return self.setdefault(line, len(self))


def row(*cells):
    return "\t".join(re.sub(r"\.0$", "", str(cell)) if isinstance(cell, float) else str(cell) for cell in cells).rstrip()


def simplified(name):
    """As `simplified` in src/projection/epsg.ts."""
    return re.sub(r"[^a-z0-9+]", "", re.sub(r"^D_", "", name).lower())


def area_of(thing):
    return areas[row(*(thing.area_of_use.bounds if thing.area_of_use else (-180, -90, 180, 90)))]


def helmert_of(transformer, source):
    """The seven parameters of a pipeline, as `+towgs84` takes them; nothing if it is of another kind."""
    steps = [dict(word.partition("=")[::2] for word in step.split()) for step in transformer.definition.split("step")]
    if any(step["proj"] not in STEPS_OF_A_HELMERT for step in steps):
        return None
    changes_ellipsoid = any(step["proj"] == "cart" for step in steps)
    steps = [step for step in steps if step["proj"] in ("helmert", "molobadekas")]
    if not steps:
        return "0,0,0" if changes_ellipsoid else ""
    west, south, east, north = transformer.area_of_use.bounds
    lon, lat = math.radians((west + east) / 2 + 180 * (west > east)), math.radians((south + north) / 2)
    start = [source.ellipsoid.semi_major_metre * c for c in
             (math.cos(lat) * math.cos(lon), math.cos(lat) * math.sin(lon), math.sin(lat))]

    def turned(point, turn, ppm):
        (x, y, z), (a, b, c) = point, [angle * ARC_SECOND for angle in turn]
        return [(1 + ppm / 1e6) * v for v in (x - c * y + b * z, y + c * x - a * z, z - b * x + a * y)]

    # Rotations and scales add up. The translation is then chosen to be exact in the middle of the area.
    end, turns, scale = start, [0, 0, 0], 0
    for step in steps:
        move, turn, pivot = ([float(step.get(prefix + axis, 0)) for axis in "xyz"] for prefix in ("", "r", "p"))
        sign, ppm = -1 if "inv" in step else 1, float(step.get("s", 0))
        turn = [angle * sign * (-1 if step.get("convention") == "coordinate_frame" else 1) for angle in turn]
        before, after = (pivot, [p + m for p, m in zip(pivot, move)])[::sign]
        ppm = ppm if sign > 0 else -ppm / (1 + ppm / 1e6)
        end = [v + a for v, a in zip(turned([v - b for v, b in zip(end, before)], turn, ppm), after)]
        turns, scale = [a + b for a, b in zip(turns, turn)], scale + ppm
    numbers = [round(a - b, 4) for a, b in zip(end, turned(start, turns, scale))] + [round(v, 7) for v in [*turns, scale]]
    return row(*(v + 0.0 for v in numbers)).replace("\t", ",").removesuffix(",0,0,0,0")


def shifts_between(source, target):
    """In PROJ's order of preference, with "grid" for the parameters of those that need one. Other methods are left out."""
    try:
        group = TransformerGroup(crs[source], crs[target])
    except IndexError:  # pyproj's way of saying that PROJ lacks the method of the best one
        return []
    found = [(t, helmert_of(t, crs[source])) for t in group.transformers if "allpark" not in t.description]
    found += [(operation, "grid") for operation in group.unavailable_operations if operation.grids]
    shifts = [(area_of(operation), operation.accuracy if operation.accuracy >= 0 else "", helmert,
               "offshore" if operation.area_of_use and operation.area_of_use.bounds in offshore else "")
              for operation, helmert in found if helmert is not None]
    # PROJ goes round by ETRS89 when it lacks the grid.
    if target == WGS_84 and shifts and all(shift[2] == "grid" for shift in shifts) and (source, ETRS89) in pairs:
        shifts += [(area, accuracy and accuracy + 1, *rest) for area, accuracy, *rest in shifts_between(source, ETRS89)]
    return list(dict.fromkeys(shifts))


def system_row(code, base, is_deprecated):
    system = crs[code]
    try:
        definition = re.sub(r" \+(datum|ellps|towgs84|nadgrids|rf|no_defs|type|wktext)\b\S*", "", system.to_proj4() or "")
        # A sphere is kept where it is not the datum's own, as in Web Mercator.
        if f"+a={system.ellipsoid.semi_major_metre:.0f} +b={system.ellipsoid.semi_major_metre:.0f}" not in definition:
            definition = re.sub(r" \+[ab]=\S*", "", definition)
        # PROJ leaves this out of the strings of some methods.
        if [axis.direction for axis in system.axis_info] == ["south", "west"] and definition and "+axis" not in definition:
            definition += " +axis=swu"
    except pyproj.exceptions.CRSError:
        definition = ""
    try:
        wkt = system.to_wkt("WKT1_ESRI") or ""
    except pyproj.exceptions.CRSError:
        wkt = ""
    esri_name, rest = (re.match(r'\w+\["([^"]*)",(.*)\]$', wkt) or ["", "", ""])[1], ""
    if wkt:
        rest = wkt[wkt.index("PROJECTION[") if code != base else wkt.index("DATUM["):-1]
    number = r"(?<=,)-?\d[\d.e-]*"
    values = ",".join(value.removesuffix(".0") for value in re.findall(number, rest))
    form = forms[re.sub(number, "#", rest) if code != base else rest]
    method = system.coordinate_operation.method_name if code != base else system.axis_info[0].unit_name
    definition = definition if code != base or method.startswith("degree") else ""
    projection = projections[row(definition.replace(" +units=m", ""), "" if definition else method,
                                 system.axis_info[0].unit_conversion_factor if code != base else "", form,
                                 values if code != base else "")]
    return row(code, system.name, esri_name, base, projection, area_of(system), "old" if is_deprecated else "")


def write(file, text):
    version = query("SELECT value FROM metadata WHERE key = 'EPSG.VERSION'").fetchone()[0][1:]
    with open(f"data/{file}", "w", encoding="utf-8") as out:
        out.write(f"// Written by scripts/record-epsg.py from version {version} of the EPSG dataset. See NOTICE.txt.\n{text}")


areas, projections, forms = Numbered(), Numbered(), Numbered()
geodetic = query("SELECT code, type, datum_code, deprecated FROM geodetic_crs WHERE auth_name = 'EPSG' "
                 "ORDER BY deprecated, code").fetchall()
flat = {code: (datum, old) for code, kind, datum, old in geodetic if kind == "geographic 2D"}
crs = {code: pyproj.CRS.from_epsg(code) for code in flat}
# A datum goes by the code of its first geographic system.
first_on = {datum: code for code, (datum, _) in reversed(flat.items())}
datum_of = {code: first_on[datum] for code, _, datum, _ in geodetic if datum in first_on}
same_in_plan = {code: datum_of[code] for code, kind, *_ in geodetic if kind == "geographic 3D" and code in datum_of}
same_in_plan |= dict(query("SELECT code, horiz_crs_code FROM compound_crs WHERE auth_name = 'EPSG'"))

systems = {code: system_row(code, code, old) for code, (_, old) in flat.items()}
for code, base, old in query("SELECT code, geodetic_crs_code, deprecated FROM projected_crs WHERE auth_name = 'EPSG'"):
    crs[code] = pyproj.CRS.from_epsg(code)
    if base in datum_of:
        systems[code] = system_row(code, base if base in flat else datum_of[base], old)
same_in_plan = {code: plan for code, plan in sorted(same_in_plan.items()) if plan in systems}

names_of = {}
for code, (datum, _) in flat.items():
    names = [name for name, in query(
        "SELECT name FROM geodetic_datum WHERE auth_name = 'EPSG' AND code = ?1 UNION SELECT alt_name FROM alias_name "
        "WHERE table_name = 'geodetic_datum' AND auth_name = 'EPSG' AND code = ?1 AND source != 'EPSG'", (datum,))]
    names += [crs[code].name, PROJ_DATUMS.get(code, ""), *(name.removesuffix(" ensemble") for name in names)]
    names_of[code] = {simplified(name) for name in names} - {""}
taken = set().union(*names_of.values())
datums = []
for code, (datum, _) in flat.items():
    # EPSG's own aliases include former names, but also abbreviations that are the names of other datums.
    former = {simplified(name) for name, in query(
        "SELECT alt_name FROM alias_name WHERE table_name = 'geodetic_datum' AND auth_name = 'EPSG' AND code = ?", (datum,))}
    ellipsoid = crs[code].ellipsoid
    datums.append(row(code, datum_of[code], ellipsoid.semi_major_metre, round(ellipsoid.semi_minor_metre, 6),
                      " ".join(sorted(names_of[code] | {name for name in former - taken if len(name) > 9}))))

pairs = {(code, WGS_84) for code in datum_of.values()}
for source, target in query("SELECT source_crs_code, target_crs_code FROM coordinate_operation_view WHERE auth_name = 'EPSG' "
                            "AND source_crs_auth_name = 'EPSG' AND target_crs_auth_name = 'EPSG' AND NOT deprecated"):
    if source in datum_of and target in datum_of and (datum_of[target], datum_of[source]) not in pairs:
        pairs.add((datum_of[source], datum_of[target]))
offshore = set(query("SELECT west_lon, south_lat, east_lon, north_lat FROM extent WHERE description LIKE '%- offshore%'"))
shifts = [row(f"{a}>{b}", *shift) for a, b in sorted(pairs) if a != b for shift in shifts_between(a, b)]

tables = {
    "SYSTEMS": ("code, name, ESRI's name, geographic system, line of PROJECTIONS, line of AREAS, whether it is withdrawn",
                [systems[code] for code in sorted(systems)]),
    "SAME_IN_PLAN": ("the code of a system with heights, and that of its horizontal part",
                     [row(*pair) for pair in same_in_plan.items()]),
    "PROJECTIONS": ("PROJ string with no datum, the method if there is none, metres in a unit, line of FORMS, its numbers",
                    projections),
    "FORMS": ("the end of a .prj file, with # for each number", forms),
    "AREAS": ("west, south, east, north", areas),
    "DATUMS": ("geographic system, the first on its datum, the ellipsoid's semi-axes, simplified names", datums),
    "SHIFTS": ("two datums, line of AREAS, accuracy in metres, Helmert parameters if any, whether it is for the sea", shifts),
}
write("epsg.js", "".join(f"\n/** Columns: {columns}. */\nexport const {name} = `\\\n" + "\n".join(lines).replace("`", "'") + "`;\n"
                         for name, (columns, lines) in tables.items()))
in_degrees = {code for code in flat if crs[code].axis_info[0].unit_name.startswith("degree")}
in_degrees |= {code for code, plan in same_in_plan.items() if plan in in_degrees}
codes = textwrap.fill(", ".join(map(str, sorted(in_degrees))), 120, initial_indent="  ", subsequent_indent="  ")
write("degree-codes.js", f"export const DEGREE_CODES = [\n{codes},\n];\n")
