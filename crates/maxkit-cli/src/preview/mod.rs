//! A small software renderer: the model on the left, its UV layout on the right.

mod canvas;
mod checker;
mod layout;
mod model;
mod view;

use canvas::Canvas;
pub(crate) use model::Model;

use crate::failure::Failure;

pub(crate) struct Picture {
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) rgb: Vec<u8>,
}

pub(crate) fn draw(model: &Model<'_>) -> Result<Picture, Failure> {
    let panels = [view::draw(model)?, layout::draw(model)?];
    let rows = (0..Canvas::SHOWN_SIZE)
        .flat_map(|y| panels.iter().flat_map(move |panel| panel.shown_row(y)));
    let size = Canvas::SHOWN_SIZE as u32;
    Ok(Picture {
        width: 2 * size,
        height: size,
        rgb: rows.flatten().collect(),
    })
}
