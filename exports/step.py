"""STEP AP242 in millimetres. Each part is a product named PART, defined once and placed as PART-N.

A made part's own file has its tolerances too.
"""

# OCP ships no type information.
# pyright: reportAttributeAccessIssue=false

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from cadquery import Shape
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.Quantity import Quantity_Color, Quantity_TypeOfColor
from OCP.STEPCAFControl import STEPCAFControl_Controller, STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool

from ..assemblies.model.built import Body, Built
from ..assemblies.model.model import Instance
from ..calc.forms.part import Part
from ..parts.wires import location
from .colours import colour
from .step_tolerances import add_tolerances, with_seat_faces, with_typed_values
from .tolerances import tolerances_of

_METRES_IN_MM = 0.001

# The kernel keeps these for the whole process. Those that stand at its defaults are listed so that a program that
# has changed them, as CadQuery's own export does, still gets the same file.
_SETTINGS = {
    "write.step.schema": "AP242DIS",
    "write.step.unit": "MM",
    "write.surfacecurve.mode": "Off",  # halves the file
    "write.step.assembly": "Auto",
    "write.step.nonmanifold": "Off",
    "write.step.tessellated": "OnNoBRep",
    "write.stepcaf.subshapes.name": "Off",
    "write.precision.mode": "Average",
    "xstep.cascade.unit": "MM",
}


@contextmanager
def _own_settings() -> Iterator[None]:
    """The kernel writes as Bengkel needs, and prints only failures. Afterwards it is as the user's program left it."""
    STEPCAFControl_Controller.Init_s()  # until then, the settings do not exist
    with ExitStack() as undo:
        for printer in Message.DefaultMessenger_s().Printers():
            undo.callback(printer.SetTraceLevel, printer.GetTraceLevel())
            printer.SetTraceLevel(Message_Gravity.Message_Fail)
        for name, value in _SETTINGS.items():
            undo.callback(Interface_Static.SetCVal_s, name, Interface_Static.CVal_s(name))
            Interface_Static.SetCVal_s(name, value)
        yield


class _Document:
    def __init__(self) -> None:
        self.document = TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
        XCAFDoc_DocumentTool.SetLengthUnit_s(self.document, _METRES_IN_MM)
        self.shapes = XCAFDoc_DocumentTool.ShapeTool_s(self.document.Main())
        self.colours = XCAFDoc_DocumentTool.ColorTool_s(self.document.Main())

    def named(self, label: Any, name: str) -> Any:
        TDataStd_Name.Set_s(label, TCollection_ExtendedString(name))
        return label

    def part(self, part: Part, solid: Shape) -> Any:
        label = self.named(self.shapes.AddShape(solid.wrapped, False), part.name)
        red, green, blue = (value / 255 for value in colour(part))
        self.colours.SetColor(
            label,
            Quantity_Color(red, green, blue, Quantity_TypeOfColor.Quantity_TOC_sRGB),
            XCAFDoc_ColorType.XCAFDoc_ColorSurf,
        )
        return label

    @_own_settings()
    def write(self, path: Path) -> None:
        writer = STEPCAFControl_Writer()
        self.shapes.UpdateAssemblies()
        if not writer.Transfer(self.document) or writer.Write(str(path)) != IFSelect_ReturnStatus.IFSelect_RetDone:
            raise OSError(f"{path.name} could not be written")


def write_part(body: Body, path: Path) -> None:
    """Write one part, in its own frame."""
    tolerances = tolerances_of(body.part.form if body.part.is_made else None)
    solid = with_seat_faces(body.solid.copy(), tolerances)
    document = _Document()
    add_tolerances(document.document, document.part(body.part, solid), solid, tolerances)
    document.write(path)
    if tolerances.sizes:
        path.write_bytes(with_typed_values(path.read_bytes().decode()).encode())


def write_assembly(built: Built, instances: Sequence[Instance], name: str, path: Path, depth: int = 0) -> None:
    """Write placed parts, in their sub-assemblies.

    `depth` is the number of outer ones that `name` already stands for.
    """
    document = _Document()
    groups: dict[tuple[str, ...], Any] = {(): document.named(document.shapes.NewShape(), name)}
    parts: dict[str, Any] = {}

    def group(names: tuple[str, ...]) -> Any:
        if names not in groups:
            groups[names] = document.named(document.shapes.NewShape(), names[-1])
            document.named(document.shapes.AddComponent(group(names[:-1]), groups[names], TopLoc_Location()), names[-1])
        return groups[names]

    for instance in instances:
        if instance.part.name not in parts:
            parts[instance.part.name] = document.part(instance.part, built.body(instance).solid.copy())
        placed = document.shapes.AddComponent(
            group(instance.group[depth:]), parts[instance.part.name], location(instance.place).wrapped
        )
        document.named(placed, instance.name)
    document.write(path)
