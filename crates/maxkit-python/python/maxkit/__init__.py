"""Open 3ds Max scenes without 3ds Max, as numpy arrays, glTF, FBX or OBJ.

    import maxkit

    scene = maxkit.load("ship.max")
    for problem in scene.problems:
        print(problem.kind, problem)
    hull = scene.node("Hull").mesh()
    scene.save("ship.glb")

Z is up, lengths are in the scene's own unit, times are in seconds and angles in radians. A
matrix has four rows of three numbers, and moves points by `points @ m[:3] + m[3]`. maxkit is not
affiliated with Autodesk.
"""

from . import _native
from ._catalogue import Class, Parameter, classes
from ._errors import (
    DeletedError,
    Error,
    FileError,
    FormatError,
    LimitError,
    MissingFileError,
    Problem,
    SceneError,
    StrictError,
    summarize,
)
from ._files import Conversion, Report, convert, inspect, load
from ._layer import Layer
from ._mapping import map_points
from ._material import Material, Texture
from ._mesh import CornerValues, Mesh, Spline
from ._node import Node
from ._object import Object
from ._options import Limits, Progress, ReadOptions, WriteOptions
from ._scene import Scene

__version__: str = _native.VERSION

__all__ = [
    "Class",
    "Conversion",
    "CornerValues",
    "DeletedError",
    "Error",
    "FileError",
    "FormatError",
    "Layer",
    "LimitError",
    "Limits",
    "Material",
    "Mesh",
    "MissingFileError",
    "Node",
    "Object",
    "Parameter",
    "Problem",
    "Progress",
    "ReadOptions",
    "Report",
    "Scene",
    "SceneError",
    "Spline",
    "StrictError",
    "Texture",
    "WriteOptions",
    "classes",
    "convert",
    "inspect",
    "load",
    "map_points",
    "summarize",
]

# Tracebacks and pickles then name the classes as users do, whatever module they move to.
for _name in __all__:
    globals()[_name].__module__ = __name__
