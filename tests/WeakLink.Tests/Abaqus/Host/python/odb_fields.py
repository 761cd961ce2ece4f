"""Stand-ins for steps, frames and fields. A stored block is a dict, as OdbWriter.cs makes it."""
import math

import abaqusConstants as constants
from strict import Array, name_of, OdbError, Repository, require, single, Thing


def _point(life, block):
    return Thing(life, description=block["sectionPoint"]) if block.get("sectionPoint") else None


class _DoubleBlock(Thing):
    @property
    def data(self):
        raise OdbError("the data are in double precision")


def _block(life, block):
    def array(key, convert=None):
        rows = block.get(key)
        return None if rows is None else Array([[convert(x) for x in row] for row in rows] if convert else rows)

    return (_DoubleBlock if block.get("double") else Thing)(
        life, data=array("data", single), componentLabels=tuple(block.get("components", ())),
        elementLabels=array("elements"), integrationPoints=array("points"), nodeLabels=array("nodes"),
        sectionPoint=_point(life, block), localCoordSystem=array("systems", single))


def _values(life, block):
    for row, data in enumerate(block["data"]):
        def cell(key):
            return block[key][row] if block.get(key) else None

        double = "Double" if block.get("double") else ""
        yield Thing(life, elementLabel=cell("elements"), integrationPoint=cell("points"), nodeLabel=cell("nodes"),
                    sectionPoint=_point(life, block),
                    precision=constants.DOUBLE_PRECISION if double else constants.SINGLE_PRECISION,
                    **{"data" + double: tuple(data) if block.get("components") else data[0],
                       "localCoordSystem" + double: cell("matrices")})


class Field(Thing):
    def __init__(self, odb, blocks):
        positions = sorted(set(block["position"] for block in blocks if not block.get("derived")))
        Thing.__init__(self, odb._life, locations=[Thing(odb._life, position=getattr(constants, p)) for p in positions],
                       componentLabels=tuple(blocks[0].get("components", ())) if blocks else ())
        self.__dict__.update(_odb=odb, _blocks=blocks)

    @property
    def bulkDataBlocks(self):
        return [_block(self._life, block) for block in reversed(self._blocks)]

    @property
    def values(self):
        return [value for block in self._blocks for value in _values(self._life, block)]

    def getSubset(self, position, region, readOnly=False):
        require(self._odb._owns(region), "the region is not of this ODB")
        blocks = [b for b in self._blocks if (b["position"], b["instance"]) == (repr(position), region.name)]
        require(readOnly or not any(block.get("derived") for block in blocks), "that would add values to the ODB")
        return Field(self._odb, blocks)

    def addData(self, position, instance, labels, data):
        self._odb._writing()
        allowed = [constants.CENTROID] + [constants.WHOLE_ELEMENT] * self._odb._stored.get("wholeElement", True)
        require(position in allowed, "%r is no position for these data" % position)
        require(self._odb._owns(instance), "the instance is not of this ODB")
        require(instance.name not in [block["instance"] for block in self._blocks], "the instance has data already")
        require(type(labels) in (list, tuple) and all(type(label) is int for label in labels), "labels must be ints")
        require(list(labels) == sorted(set(labels)), "labels must be unique and ascend")
        require(set(labels) <= set(element.label for element in instance.elements), "a label is unknown")
        require(len(data) == len(labels) and all(type(row) in (list, tuple) and len(row) == 1 for row in data),
                "data must have one row of one value for each label")
        require(not any(math.isnan(row[0]) or math.isinf(row[0]) for row in data), "a value is not finite")
        self._blocks.append({"instance": instance.name, "position": repr(position), "elements": list(labels),
                             "data": [[single(row[0])] for row in data]})


class Frame(Thing):
    def __init__(self, odb, stored):
        Thing.__init__(self, odb._life, incrementNumber=stored["incrementNumber"], frameValue=stored["frameValue"],
                       description=stored["description"],
                       fieldOutputs=Repository((name, Field(odb, own)) for name, own in stored["fields"].items()))
        self.__dict__.update(_odb=odb, _stored=stored)

    def FieldOutput(self, name, description, type):
        self._odb._writing()
        require(name not in self.fieldOutputs, "the field exists")
        require(":" not in name_of(description) and type is constants.SCALAR, "bad description or type")
        field = Field(self._odb, self._stored["fields"].setdefault(name, []))
        self.fieldOutputs._pairs.append((name, field))
        return field


class Step(Thing):
    def __init__(self, odb, stored):
        Thing.__init__(self, odb._life, name=stored["name"], domain=getattr(constants, stored.get("domain", "TIME")),
                       procedure=stored.get("procedure", "*STATIC"), nlgeom=stored.get("nlgeom", False),
                       totalTime=stored.get("totalTime", 0.0), timePeriod=stored.get("timePeriod", 1.0),
                       frames=[Frame(odb, own) for own in stored["frames"]])
        self.__dict__.update(_odb=odb, _stored=stored)

    def Frame(self, incrementNumber, frameValue, description=""):
        self._odb._writing()
        self._stored["frames"].append({"incrementNumber": incrementNumber, "frameValue": frameValue,
                                       "description": name_of(description), "fields": {}})
        self.frames.append(Frame(self._odb, self._stored["frames"][-1]))
        return self.frames[-1]

    def setDefaultField(self, field):
        self._odb._writing()
        require(isinstance(field, Field), "that is no field")
