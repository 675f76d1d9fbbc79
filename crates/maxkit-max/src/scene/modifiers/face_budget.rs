use maxkit_io::{Error, ErrorKind};

/// A stored mesh pays for this many modifiers, as it does in the scene's own count.
const FREE_MODIFIERS: u64 = 8;

/// Counts the faces that stacks will make, before any is evaluated.
pub(in crate::scene) struct FaceBudget {
    limit: u64,
    paid: u64,
    made: u64,
}

impl FaceBudget {
    pub(super) fn new(limit: u64) -> Self {
        Self {
            limit,
            paid: 0,
            made: 0,
        }
    }

    pub(in crate::scene) fn allow_for_stored(&mut self, faces: u64) {
        self.paid = self
            .paid
            .saturating_add(faces.saturating_mul(1 + FREE_MODIFIERS));
    }

    /// Counts the result of an object or a modifier.
    pub(in crate::scene) fn count(
        &mut self,
        faces: u64,
        class: &str,
        node: &str,
    ) -> Result<(), Error> {
        self.made = self.made.saturating_add(faces);
        if self.made.saturating_sub(self.paid) <= self.limit {
            return Ok(());
        }
        let limit = self.limit;
        let cause = format!(
            "node \"{node}\", a {class} of {faces} faces, takes the file past the limit of {limit} generated faces"
        );
        Err(Error::new(ErrorKind::Limit, cause))
    }

    /// Half of what is left, so that later modifiers and nodes still find room.
    pub(super) fn allowance(&self) -> u64 {
        self.limit
            .saturating_sub(self.made.saturating_sub(self.paid))
            / 2
    }
}
