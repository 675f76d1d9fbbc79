use std::path::PathBuf;

use eframe::egui::ViewportBuilder;
use maxkit_editor::{Document, Editor, sample_scene};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut editor = Editor::new(Document::new(sample_scene()?));
    if let Some(path) = std::env::args_os().nth(1) {
        editor.open(&PathBuf::from(path));
    }
    let options = eframe::NativeOptions {
        viewport: ViewportBuilder::default().with_inner_size([1280.0, 760.0]),
        ..Default::default()
    };
    Ok(eframe::run_ui_native(
        "maxkit editor",
        options,
        move |ui, _| editor.show(ui),
    )?)
}
