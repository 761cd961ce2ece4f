"""Writes the mesh and the stress of an ODB as a .wlm file for WeakLink.

    abaqus python weaklink_export.py JOB.odb [OUT.wlm] [FRAMES ...]

FRAMES counts the frames that have stress, from 1 and through all steps: last (the default), all, 3 or 2-5.
In place of all this, one .json file may give the keys odb, output, frames and list_all.
"""
from __future__ import print_function

import io
import json
import os
import re
import sys

import odbAccess
import odbMaterial  # noqa: F401 (without it an ODB has no materials)
import odbSection  # noqa: F401 (likewise its sections)
from abaqusConstants import TIME

import weaklink_fields
import weaklink_wlm as wlm
from weaklink_fields import ExportError
from weaklink_mesh import Mesh
from weaklink_risk import STEP, native, report

MYPY = False
if MYPY:
    from typing import Any, List, Optional, Sequence

PERTURBATION = "This is a perturbation step: its stress is the change from the state before it, not the total."
NONLINEAR = ("This step uses NLGEOM, and WeakLink the undeformed mesh. If solids turn by more than a few degrees, "
             "the risk from their surface and edge flaws is wrong.")


class _Frame(object):
    """A frame, and what the header says of it."""

    def __init__(self, step, frame, first_step):
        # type: (Any, Any, bool) -> None
        self.outputs = frame.fieldOutputs
        self.name = " ".join(("%s, %s" % (step.name, frame.description)).split())
        self.modal = step.domain != TIME
        self.time = max(step.totalTime, 0.0) + (0.0 if self.modal else frame.frameValue)
        self.nonlinear = bool(step.nlgeom)
        self.unloaded = first_step and frame.incrementNumber == 0
        self.perturbation = not first_step and "PERTURBATION" in step.procedure.upper()
        # These steps need not run for their period.
        open_ended = self.modal or re.search("PERTURBATION|RIKS", step.procedure.upper()) is not None
        self.within_step = not open_ended and frame.frameValue < 0.999 * step.timePeriod

    def result_set(self, solids):
        # type: (bool) -> bytes
        warnings = [PERTURBATION] * self.perturbation + [NONLINEAR] * (self.nonlinear and solids)
        return wlm.nested(6, wlm.text(1, self.name), wlm.real(2, self.time), wlm.whole(3, self.modal),
                          *[wlm.text(5, warning) for warning in warnings])


def _choose(words, count):
    # type: (str, int) -> List[int]
    """The indices of the frames that the words name."""
    chosen = set()  # type: Any
    for word in words.replace(",", " ").lower().split() or ["last"]:
        match = re.match(r"([0-9]+)(?:-([0-9]+))?$", word)
        if word in ("all", "last"):
            chosen.update(list(range(count))[0 if word == "all" else -1:])
        elif match and 1 <= int(match.group(1)) <= int(match.group(2) or match.group(1)) <= count:
            chosen.update(range(int(match.group(1)) - 1, int(match.group(2) or match.group(1))))
        else:
            raise ExportError('"%s" names no frames: %d have stress. Give last, all, a number from 1, or a range such '
                              "as 2-5." % (word, count))
    return sorted(chosen)


def _material(odb, number, name):
    # type: (Any, int, str) -> bytes
    elastic = getattr(odb.materials[name], "elastic", None) if name in odb.materials else None
    constants = elastic.table[0][:2] if elastic is not None and str(elastic.type) == "ISOTROPIC" else ()
    return wlm.nested(7, wlm.whole(1, number), wlm.text(2, name),
                      *[wlm.real(field, value) for field, value in zip((3, 4), constants)])


def _header(odb, mesh, every, listed):
    # type: (Any, Mesh, List[_Frame], List[_Frame]) -> List[bytes]
    sectors = getattr(getattr(odb, "sectorDefinition", None), "numSectors", 0)
    loaded = [frame for frame in every if "S" in frame.outputs and not frame.unloaded]
    warnings = []
    if len(loaded) > len([frame for frame in listed if not frame.unloaded]):
        warnings.append("Not all of the ODB's %d loaded frames were exported, and another may be worse." % len(loaded))
    if listed and "S" not in every[-1].outputs:
        warnings.append("The last frame of the ODB (%s) has no stress." % every[-1].name)
    if listed and every[-1].within_step:
        warnings.append("The last frame of the ODB (%s) is short of the end of its step. If the job stopped early, "
                        "part of the load is missing and the risk is too low. Check that it finished." % every[-1].name)
    if sectors:
        warnings.append("The ODB does not mark the sector's cut faces. Give them as planes of symmetry, or they count "
                        "as surface.")
    there = ", ".join(every[-1].outputs.keys()) if every else ""
    solids = any(len(instance.types) > len(instance.shell_axes) for instance in mesh.instances)
    return ([wlm.whole(1, 1), wlm.text(2, "abaqus-odb"), wlm.text(3, os.path.basename(odb.path))]
            + [frame.result_set(solids) for frame in listed]
            + [_material(odb, index + 1, name) for index, name in enumerate(mesh.materials)]
            + [wlm.whole(8, sectors)] + [wlm.text(9, warning) for warning in warnings]
            + [wlm.text(11, "Add S to the step's field output request, for the whole part, and run the job again. "
                        "The last frame has: %s." % (there or "nothing"))])


def export(odb, path, frames="last", list_all=False):
    # type: (Any, str, str, bool) -> List[str]
    """Writes an open ODB, and returns the names of the chosen frames.

    With `list_all` the other frames are listed too, with no values, so that all keep their numbers.
    """
    steps = [odb.steps[name] for name in odb.steps.keys()]
    every = [_Frame(step, step.frames[index], step is steps[0]) for step in steps for index in range(len(step.frames))
             if "S" in step.frames[index].fieldOutputs or not step.name.startswith(STEP)]
    stressed = [frame for frame in every if "S" in frame.outputs]
    chosen = [stressed[index] for index in _choose(frames, len(stressed))]
    listed = stressed if list_all else chosen
    mesh = Mesh(odb)
    partial = path + ".part"
    try:
        with open(partial, "wb") as stream:
            writer = wlm.Writer(stream)
            writer.add(wlm.HEADER, *_header(odb, mesh, every, listed))
            mesh.write(writer)
            for frame in chosen:
                undeformed = stressed[0].outputs["S"] if frame.nonlinear else None
                weaklink_fields.write(writer, listed.index(frame) + 1, mesh.instances, frame.outputs, undeformed)
            writer.end()
        _remove(path)
        os.rename(partial, path)
    finally:
        _remove(partial)
    return [frame.name for frame in chosen]


def export_file(source, path, frames="last", list_all=False):
    # type: (str, str, str, bool) -> List[str]
    """Opens an ODB to export it. One from an earlier release is upgraded in a copy."""
    if not os.path.isfile(source):
        raise ExportError("there is no file %s. Check the path." % source)
    upgraded = None  # type: Optional[str]
    try:
        if odbAccess.isUpgradeRequiredForOdb(upgradeRequiredOdbPath=source):
            upgraded = path + ".upgraded.odb"
            odbAccess.upgradeOdb(existingOdbPath=source, upgradedOdbPath=upgraded)
        odb = odbAccess.openOdb(path=upgraded or source, readOnly=True, readInternalSets=True)
        try:
            return export(odb, path, frames, list_all)
        finally:
            odb.close()
    finally:
        _remove(upgraded)


def _remove(path):
    # type: (Optional[str]) -> None
    if path and os.path.exists(path):
        os.remove(path)


def main(arguments):
    # type: (Sequence[str]) -> None
    if len(arguments) == 1 and arguments[0].lower().endswith(".json"):
        with io.open(arguments[0], encoding="utf-8-sig") as text:
            given = json.loads(text.read())
        source, path, frames = native(given["odb"]), native(given["output"]), native(given.get("frames", "last"))
        list_all = bool(given.get("list_all"))
    elif arguments:
        outputs = [word for word in arguments[1:] if word.lower().endswith(".wlm")]
        source, path = arguments[0], (outputs or [os.path.splitext(arguments[0])[0] + ".wlm"])[-1]
        frames, list_all = " ".join(word for word in arguments[1:] if word not in outputs), False
    else:
        raise ExportError("name the ODB.\n" + str(__doc__))
    names = export_file(source, path, frames, list_all)
    print("Wrote %s with %s." % (path, "; ".join(names) or "no stress"))


if __name__ == "__main__":
    sys.exit(report(main, sys.argv[1:]))
