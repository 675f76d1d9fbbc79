"""File > Import > 3ds Max, by way of the maxkit package."""

import bpy

from .operator import DropHandler, ImportMax

CLASSES = (ImportMax, DropHandler)


def draw_menu_entry(menu: bpy.types.Menu, _context: bpy.types.Context) -> None:
    menu.layout.operator(ImportMax.bl_idname, text="3ds Max (.max)")


def register() -> None:
    for it in CLASSES:
        bpy.utils.register_class(it)
    bpy.types.TOPBAR_MT_file_import.append(draw_menu_entry)


def unregister() -> None:
    bpy.types.TOPBAR_MT_file_import.remove(draw_menu_entry)
    for it in reversed(CLASSES):
        bpy.utils.unregister_class(it)
