//! An editor's document model: linked objects with notification, cloning, undo and saving.
