use maxkit_refgraph::Class;

#[derive(Clone, Default)]
struct Opaque;

#[derive(Clone, Default, Class)]
#[class(id = (1, 1))]
struct Wrong {
    #[field(id = 0)]
    unstorable: Opaque,
    #[param(id = 1, angle)]
    turns: u32,
    #[param(id = 2)]
    pair: (f32, bool),
}

fn main() {}
