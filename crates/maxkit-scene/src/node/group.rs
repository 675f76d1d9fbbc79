/// The state of a group, which its head holds in [`Node::group`](crate::Node::group). The members
/// are the head's descendants.
///
/// [`Scene::group`](crate::Scene::group) makes a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Group {
    /// A click on any member selects the whole group.
    Closed,
    /// Members are selected one by one.
    #[doc(alias = "IsOpenGroupHead")]
    Open,
}
