"""Prints, as JSON, what VTK's own readers find in each FILE or FILE@TIME. Any complaint of theirs is an error."""

import json
import sys

from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow
from vtkmodules.vtkIOEnSight import vtkGenericEnSightReader
from vtkmodules.vtkIOLegacy import vtkDataSetReader
from vtkmodules.vtkIOXML import vtkXMLGenericDataObjectReader


def signed_volume(cell):
    """From the faces as VTK sees them, so that a cell that is inside out has a negative volume."""
    total = 0.0
    origin = cell.GetPoints().GetPoint(0)
    for index in range(cell.GetNumberOfFaces()):
        face = cell.GetFace(index).GetPoints()
        corners = [[p - o for p, o in zip(face.GetPoint(i), origin)] for i in range(face.GetNumberOfPoints())]
        x, y, z = (sum(axis) / len(corners) for axis in zip(*corners))
        for a, b in zip(corners, corners[1:] + corners[:1]):
            total += x * (a[1] * b[2] - a[2] * b[1]) + y * (a[2] * b[0] - a[0] * b[2]) + z * (a[0] * b[1] - a[1] * b[0])
    return total / 6


def values(array):
    return [array.GetValue(i) for i in range(array.GetNumberOfValues())]


def arrays(data):
    return {data.GetArrayName(i): values(data.GetArray(i)) for i in range(data.GetNumberOfArrays())}


def describe(dataset, with_volumes):
    cells = range(dataset.GetNumberOfCells())
    return {
        "points": values(dataset.GetPoints().GetData()) if dataset.GetPoints() else [],
        "types": [dataset.GetCellType(i) for i in cells],
        "volumes": [signed_volume(dataset.GetCell(i)) for i in cells] if with_volumes else None,
        "cellData": arrays(dataset.GetCellData()),
        "pointData": arrays(dataset.GetPointData()),
    }


def blocks(data, name):
    if data is None:
        return
    if not data.IsA("vtkMultiBlockDataSet"):
        yield name, data
        return
    for index in range(data.GetNumberOfBlocks()):
        own = data.GetMetaData(index).Get(data.NAME()) or str(index)
        yield from blocks(data.GetBlock(index), f"{name}/{own}" if name else own)


def read(argument, with_volumes):
    file, _, time = argument.partition("@")
    if file.endswith(".case"):
        reader = vtkGenericEnSightReader()
        reader.SetCaseFileName(file)
        reader.UpdateInformation()
        reader.UpdateTimeStep(float(time or 0))
    else:
        reader = vtkDataSetReader() if file.endswith(".vtk") else vtkXMLGenericDataObjectReader()
        reader.SetFileName(file)
        reader.Update()
    return {name: describe(data, with_volumes) for name, data in blocks(reader.GetOutputDataObject(0), "")}


complaints = vtkStringOutputWindow()
vtkOutputWindow.SetInstance(complaints)
vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
found = [read(argument, "--volumes" in sys.argv) for argument in sys.argv[1:] if argument != "--volumes"]
if complaints.GetOutput():
    sys.exit(complaints.GetOutput())
json.dump(found, sys.stdout)
