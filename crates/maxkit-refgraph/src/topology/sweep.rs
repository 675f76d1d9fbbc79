//! The places that a search has reached, handed out in the order of storage.
//!
//! A stack or a queue would jump about a large graph and miss the cache at every step. The graph
//! keeps this between searches, so that each costs what it touches, however large the graph is.

use std::collections::BinaryHeap;

use crate::handle::NodeId;

const WORD_BITS: usize = u64::BITS as usize;

#[derive(Default)]
pub(crate) struct Sweep {
    /// Words of 64 places each.
    words: Vec<Word>,
    /// The words that have waiting places.
    waiting_words: BinaryHeap<u32>,
    /// The words that have reached places.
    reached_words: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
struct Word {
    reached: u64,
    waiting: u64,
}

impl Sweep {
    /// Forgets the last search, and makes room for a graph with that many places.
    pub(crate) fn restart(&mut self, places: usize) {
        self.waiting_words.clear();
        for word in self.reached_words.drain(..) {
            self.words[word as usize] = Word::default();
        }
        self.words
            .resize(places.div_ceil(WORD_BITS), Word::default());
    }

    /// Adds a place to those that wait, unless it was reached before.
    #[inline]
    pub(crate) fn reach(&mut self, node: NodeId) {
        let index = node.index() / WORD_BITS;
        let word = &mut self.words[index];
        let new = !word.reached & 1 << (node.index() % WORD_BITS);
        if word.waiting == 0 && new != 0 {
            self.waiting_words.push(index as u32);
            if word.reached == 0 {
                self.reached_words.push(index as u32);
            }
        }
        word.reached |= new;
        word.waiting |= new;
    }

    #[inline]
    pub(crate) fn has_reached(&self, node: NodeId) -> bool {
        self.words[node.index() / WORD_BITS].reached >> (node.index() % WORD_BITS) & 1 == 1
    }

    /// Takes the last of the waiting places.
    #[inline]
    pub(crate) fn pop(&mut self) -> Option<NodeId> {
        let index = *self.waiting_words.peek()? as usize;
        let waiting = &mut self.words[index].waiting;
        let bit = waiting.ilog2() as usize;
        *waiting ^= 1 << bit;
        if *waiting == 0 {
            self.waiting_words.pop();
        }
        Some(NodeId::new(index * WORD_BITS + bit))
    }
}
