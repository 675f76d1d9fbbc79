# Blender declares a property as a call in place of its type.
# mypy: disable-error-code="valid-type, misc"
"""The import as Blender's interface sees it."""

from pathlib import Path

import bpy
import maxkit
from bpy.props import BoolProperty, CollectionProperty, FloatProperty, StringProperty
from bpy_extras.io_utils import ImportHelper, poll_file_object_drop

from .importer import import_file
from .source import Settings


class ImportMax(bpy.types.Operator, ImportHelper):
    """Import 3ds Max scenes, their archives, or material libraries"""

    bl_idname = "import_scene.maxkit"
    bl_label = "Import 3ds Max"
    bl_options = {"REGISTER", "UNDO", "PRESET"}  # noqa: RUF012

    filter_glob: StringProperty(default="*.max;*.zip;*.mat;*.mkit", options={"HIDDEN"})
    directory: StringProperty(subtype="DIR_PATH", options={"HIDDEN", "SKIP_SAVE", "SKIP_PRESET"})
    files: CollectionProperty(
        type=bpy.types.OperatorFileListElement, options={"HIDDEN", "SKIP_SAVE", "SKIP_PRESET"}
    )
    scale: FloatProperty(
        name="Scale",
        description="A factor on top of the file's own unit",
        default=1.0,
        min=1e-6,
        max=1e6,
    )
    live_subdivision: BoolProperty(
        name="Live Subdivision",
        description="Keep a plain subdivision on top of a stack as a Subdivision Surface modifier",
        default=True,
    )
    use_timeline: BoolProperty(
        name="Frame Rate and Range",
        description="Give the scene the file's frame rate and range. Keys keep their seconds",
        default=True,
    )
    allow_outside_files: BoolProperty(
        name="Files Outside Its Folder",
        description="Also read the XRef scenes and textures that a file names anywhere else",
        default=False,
    )
    texture_folder: StringProperty(
        name="Texture Folder", description="A further folder in which to look for textures"
    )

    def invoke(self, context: bpy.types.Context, _event: bpy.types.Event) -> set[str]:
        return set(self.invoke_popup(context))

    def execute(self, context: bpy.types.Context) -> set[str]:
        folder = Path(bpy.path.abspath(self.directory or str(Path(self.filepath).parent)))
        paths = [folder / file.name for file in self.files if file.name]
        textures = [bpy.path.abspath(self.texture_folder)] if self.texture_folder else []
        settings = Settings(
            self.scale,
            self.live_subdivision,
            self.use_timeline,
            {"allow_outside_files": self.allow_outside_files, "texture_folders": textures},
        )
        if context.mode != "OBJECT":
            bpy.ops.object.mode_set(mode="OBJECT")
        paths = paths or [Path(bpy.path.abspath(self.filepath))]
        outcomes = [self.import_one(context, path, settings, len(paths) == 1) for path in paths]
        return {"FINISHED" if any(outcomes) else "CANCELLED"}

    def import_one(
        self, context: bpy.types.Context, path: Path, settings: Settings, is_alone: bool
    ) -> bool:
        try:
            problems = import_file(context, path, settings)
        except maxkit.Error as error:
            # An error would end a script that imports several files, although the others arrived.
            message = str(error) if error.path else f"{path.name}: {error}"
            self.report({"ERROR" if is_alone else "WARNING"}, printable(message))
            return False
        notes = [problem for problem in problems if problem.kind == "note"]
        warnings = [problem for problem in problems if problem.kind != "note"]
        for level, reported in (("INFO", notes), ("WARNING", warnings)):
            for line in maxkit.summarize(reported):
                self.report({level}, printable(f"{path.name}: {line}"))
        return True


class DropHandler(bpy.types.FileHandler):
    bl_idname = "IO_FH_maxkit"
    bl_label = "3ds Max"
    bl_import_operator = ImportMax.bl_idname
    bl_file_extensions = ".max;.zip;.mat;.mkit"

    @classmethod
    def poll_drop(cls, context: bpy.types.Context) -> bool:
        return bool(poll_file_object_drop(context))


def printable(text: str) -> str:
    """Reports also go to the terminal, which must not obey a name from a file."""
    return "".join(it if it.isprintable() else ascii(it)[1:-1] for it in text)
