"""Images, each loaded once."""

from pathlib import Path

import bpy
import maxkit

from .source import plain_name


class Images:
    def __init__(self) -> None:
        self._loaded: dict[tuple[Path | None, bytes | None, bool], bpy.types.Image] = {}

    def get(self, texture: maxkit.Texture, is_color: bool) -> bpy.types.Image:
        key = (texture.path, texture.data, is_color)
        if key not in self._loaded:
            image = self._loaded[key] = _load(texture)
            if not is_color:
                image.colorspace_settings.is_data = True
        return self._loaded[key]


def _load(texture: maxkit.Texture) -> bpy.types.Image:
    """Blender reads the file when it first draws it, and Find Missing Files can mend its path."""
    name = texture.path.name if texture.path else texture.name
    image = bpy.data.images.new(plain_name(name, "Image"), 1, 1)
    if texture.data:
        image.pack(data=texture.data, data_len=len(texture.data))
    elif texture.path:
        # To Blender two slashes mean the folder of the .blend file, so no server is ever asked.
        image.filepath_raw = plain_name(texture.path.as_posix())
    image.source = "FILE"
    return image
