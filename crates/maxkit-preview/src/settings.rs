use maxkit_mesh::ChannelId;
use maxkit_refgraph::Handle;
use maxkit_scene::Node;
use maxkit_scene::organisation::View;

/// What to draw, and how large.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// The picture's width in pixels.
    pub width: u32,
    /// The picture's height in pixels.
    pub height: u32,
    /// Where to look from. With `None` the whole scene is seen without perspective, from the front
    /// left and above.
    pub view: Option<View>,
    /// What the faces show.
    pub shading: Shading,
    /// The map channel of the checker and of the UV layout.
    pub channel: ChannelId,
    /// The nodes that get a white outline, as a selection does.
    pub outlined: Vec<Handle<Node>>,
    /// Whether each pixel is the mean of four samples. That smooths edges, and takes longer.
    pub antialiased: bool,
}

/// What the faces of a picture show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shading {
    /// Their materials, with textures.
    #[default]
    Materials,
    /// A checker in which red grows with U and green with V. A mesh without the channel shows its
    /// materials' colours.
    Checker,
}

impl Settings {
    /// The whole scene with its materials, antialiased.
    pub fn new(width: u32, height: u32) -> Self {
        Self {
            width,
            height,
            view: None,
            shading: Shading::default(),
            channel: ChannelId::TEXTURE,
            outlined: Vec::new(),
            antialiased: true,
        }
    }

    /// The width over the height.
    pub fn aspect_ratio(&self) -> f32 {
        self.width as f32 / self.height as f32
    }
}
