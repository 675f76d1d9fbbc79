//! The files that extensions name, such as a metadata schema. They are kept with the scene, so that
//! an output in another folder can have them too.

use std::collections::HashSet;
use std::sync::Arc;

use maxkit_io::{Error, ReadContext};

use super::budget::Budget;
use crate::list::List;
use crate::remainder::{SourceData, Stored};
use crate::schema::{Extensions, Uint};
use crate::uri;

/// Appends their bytes to `parts`. A file that cannot be read is for a writer to warn of, since
/// only an output in glTF misses it.
pub(super) fn store(
    kept: &mut SourceData,
    parts: &mut Vec<Arc<[u8]>>,
    budget: &Budget,
    context: &ReadContext<'_>,
) -> Result<(), Error> {
    let (document, mut uris, mut seen) = (&mut kept.document, Vec::new(), HashSet::new());
    if document.extensions_used.is_empty() {
        return Ok(());
    }
    let mut collect = |extensions: &mut Extensions| {
        let named = uri::relative_in(extensions).into_iter();
        uris.extend(
            named
                .map(|uri| uri.clone())
                .filter(|uri| seen.insert(uri.clone())),
        );
    };
    collect(&mut document.extensions);
    for (list, _) in List::ALL {
        for index in 0..list.len_in(document) {
            list.visit_extensions(document, Uint(index), &mut collect)?;
        }
    }
    for object in uris {
        if let Ok(bytes) = context.files().read(&uri::file_name(&object)) {
            budget.spend(bytes.len(), 1)?;
            let part = Uint::push(parts, bytes.into()).0 + 1;
            kept.linked_files.push(Stored { object, part });
        }
    }
    Ok(())
}
