use maxkit_refgraph::Class;

#[derive(Clone, Default, Class)]
#[class(id = (1, 1))]
struct IdUsedTwice {
    #[param(id = 0)]
    width: f32,
    #[field(id = 0)]
    notes: Vec<String>,
}

#[derive(Clone, Default, Class)]
#[class(id = (1, 2))]
struct Unmarked {
    width: f32,
}

#[derive(Clone, Default, Class)]
#[class(id = (1, 3))]
struct NoFieldId {
    #[param(range = 0.0..)]
    width: f32,
}

#[derive(Clone, Default, Class)]
#[class(id = (1, 4))]
struct OpenRange {
    #[param(id = 0, range = 0.0..1.0)]
    width: f32,
}

#[derive(Clone, Default, Class)]
#[class(id = (1, 5))]
struct Misspelt {
    #[param(id = 0, lenght)]
    width: f32,
}

#[derive(Clone, Default, Class)]
#[class(id = (1, 6))]
struct NameUsedTwice {
    #[param(id = 0)]
    width: f32,
    #[param(id = 1, name = "width")]
    breadth: f32,
}

#[derive(Clone, Default, Class)]
struct NoClassId;

#[derive(Clone, Default, Class)]
#[class(id = (1, 7))]
#[slot(BONES: weak, many)]
#[slot(ROOT: weak)]
struct SlotAfterList;

#[derive(Clone, Default, Class)]
#[class(id = (1, 8))]
struct Generic<T>(#[field(id = 0)] T);

fn main() {}
