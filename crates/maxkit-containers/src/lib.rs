//! Growable arrays with a plain-data fast path, and a min-heap.
