/// Numbers in sets that can be joined. One number of each set is its leader.
pub(super) struct Sets(Vec<u32>);

impl Sets {
    pub(super) fn new(count: usize) -> Self {
        Self((0..count as u32).collect())
    }

    pub(super) fn leader(&mut self, mut number: u32) -> u32 {
        while self.0[number as usize] != number {
            let grandparent = self.0[self.0[number as usize] as usize];
            self.0[number as usize] = grandparent;
            number = grandparent;
        }
        number
    }

    /// The leader of `keeper` comes to lead both sets. Returns whether they were two.
    pub(super) fn join(&mut self, keeper: u32, other: u32) -> bool {
        let (keeper, other) = (self.leader(keeper), self.leader(other));
        self.0[other as usize] = keeper;
        keeper != other
    }

    /// Joins two sets under the lower of their leaders.
    pub(super) fn join_lowest(&mut self, one: u32, other: u32) -> bool {
        let (one, other) = (self.leader(one), self.leader(other));
        self.join(one.min(other), one.max(other))
    }
}
