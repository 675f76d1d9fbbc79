//! One sort for every kind of item, since each further kind costs seconds of build time.

/// Sorts by a key, and keeps the order of equal items.
pub(crate) fn stable_by_key<T: Clone>(items: &mut Vec<T>, key: impl Fn(&T) -> u64) {
    let order = order(items.iter().map(key).collect());
    *items = order.iter().map(|&at| items[at].clone()).collect();
}

#[inline(never)]
fn order(keys: Vec<u64>) -> Vec<usize> {
    let packed = (0..).zip(keys).map(|(at, key)| u128::from(key) << 64 | at);
    let mut packed: Vec<u128> = packed.collect();
    packed.sort_unstable();
    packed.iter().map(|&both| both as u64 as usize).collect()
}

/// A key that orders numbers as `total_cmp` does.
pub(crate) fn float_key(number: f64) -> u64 {
    let bits = number.to_bits();
    if number.is_sign_negative() {
        !bits
    } else {
        bits | 1 << 63
    }
}

pub(crate) fn pair_key([first, second]: [u32; 2]) -> u64 {
    u64::from(first) << 32 | u64::from(second)
}
