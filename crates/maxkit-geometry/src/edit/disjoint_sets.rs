/// A union-find structure over numbers. One number of each set is its root.
pub(super) struct DisjointSets(Vec<u32>);

impl DisjointSets {
    pub(super) fn new(count: usize) -> Self {
        Self((0..count as u32).collect())
    }

    pub(super) fn root(&mut self, mut number: u32) -> u32 {
        while self.0[number as usize] != number {
            let grandparent = self.0[self.0[number as usize] as usize];
            self.0[number as usize] = grandparent;
            number = grandparent;
        }
        number
    }

    /// The root of `keeper` becomes that of both sets. Returns whether they were two.
    pub(super) fn union(&mut self, keeper: u32, other: u32) -> bool {
        let (keeper, other) = (self.root(keeper), self.root(other));
        self.0[other as usize] = keeper;
        keeper != other
    }

    /// Makes a number the root of its set.
    pub(super) fn make_root(&mut self, number: u32) {
        let root = self.root(number);
        (self.0[root as usize], self.0[number as usize]) = (number, number);
    }

    /// Ascending numbers by their sets, in the order in which the sets first occur.
    pub(super) fn groups(&mut self, numbers: &[u32]) -> Vec<Vec<u32>> {
        let (mut groups, mut places) = (Vec::new(), vec![u32::MAX; self.0.len()]);
        for &number in numbers {
            let place = &mut places[self.root(number) as usize];
            if *place == u32::MAX {
                *place = groups.len() as u32;
                groups.push(Vec::new());
            }
            groups[*place as usize].push(number);
        }
        groups
    }

    /// Joins two sets under the lower of their roots.
    pub(super) fn union_lowest(&mut self, one: u32, other: u32) -> bool {
        let (one, other) = (self.root(one), self.root(other));
        self.union(one.min(other), one.max(other))
    }
}
