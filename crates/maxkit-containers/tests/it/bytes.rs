use bytemuck::{Pod, Zeroable};
use insta::assert_snapshot;
use maxkit_containers::{Error, Tab, array};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::support::seeded;

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn bytes_at_any_alignment_become_elements(
        old in vec(any::<u32>(), 0..10),
        new in vec(any::<u32>(), 0..30),
        offset in 0..4usize,
        place: Index,
    ) {
        let mut buffer = vec![0; offset];
        buffer.extend(new.iter().flat_map(|value| value.to_ne_bytes()));
        let bytes = &buffer[offset..];

        let built = Tab::<u32>::from_bytes(bytes)?;
        prop_assert_eq!(&built, &new);
        prop_assert_eq!((built.as_bytes(), built.capacity()), (bytes, new.len()));

        let at = place.index(old.len() + 1);
        let mut tab = Tab::from(old.clone());
        tab.insert_bytes(at, bytes)?;
        tab.extend_from_bytes(bytes)?;
        prop_assert_eq!(tab, [&old[..at], &new, &old[at..], &new].concat());
    }
}

/// Puts the needle at each place, among elements that differ from it in the last byte only.
fn assert_finds_everywhere<T: Pod>() {
    const LEN: usize = 300;
    let mut needle = T::zeroed();
    *bytemuck::bytes_of_mut(&mut needle).last_mut().unwrap() = 1;
    let mut tab = Tab::<T>::zeroed(LEN);
    assert_eq!(tab.find_bits(&needle), None);
    for place in (0..LEN).rev() {
        tab[place] = needle;
        assert_eq!(tab.find_bits(&needle), Some(place));
        assert_eq!(tab.find_bits_from(place / 2, &needle), Some(place));
        assert_eq!(
            tab.find_bits_from(place + 1, &needle),
            (place + 1 < LEN).then_some(place + 1)
        );
    }
    assert_eq!(tab.find_bits_from(LEN + 1, &needle), None);
}

#[test]
fn bit_search_finds_the_first_match_for_every_element_size() {
    assert_finds_everywhere::<u8>();
    assert_finds_everywhere::<i16>();
    assert_finds_everywhere::<[u8; 3]>();
    assert_finds_everywhere::<f32>();
    assert_finds_everywhere::<[u8; 4]>();
    assert_finds_everywhere::<[f32; 2]>();
    assert_finds_everywhere::<[f32; 3]>();
}

#[test]
fn bit_search_does_not_match_across_elements() {
    assert_eq!(array![[0u8, 1], [2, 0]].find_bits(&[1, 2]), None);
}

#[test]
fn views_write_through() {
    let mut tab = Tab::<[u16; 2]>::zeroed(2);
    tab.as_bytes_mut()[..4].fill(0xff);
    tab.cast_slice_mut::<u16>().unwrap()[3] = 5;
    assert_eq!(tab, [[0xffff, 0xffff], [0, 5]]);
    assert_eq!(tab.cast_slice::<i16>().unwrap(), [-1, -1, 0, 5]);
}

#[test]
fn a_misaligned_view_is_an_error() {
    #[derive(Clone, Copy, Debug, Pod, Zeroable)]
    #[repr(C, align(4096))]
    struct Page([u8; 4096]);

    // The allocator picks the addresses, and does not start all of these on a page.
    let mut tabs = vec![Tab::<u8>::zeroed(4096); 8];
    let tab = tabs
        .iter_mut()
        .find(|tab| tab.as_ptr().addr() % 4096 != 0)
        .unwrap();
    let error = tab.cast_slice::<Page>().unwrap_err();
    assert_snapshot!(error, @"the buffer is not aligned to the 4096 bytes that the target type needs");
    assert_eq!(tab.cast_slice_mut::<Page>().unwrap_err(), error);
    assert!(Tab::<u8>::new().cast_slice::<Page>().unwrap().is_empty());
}

#[test]
fn an_owned_cast_keeps_the_allocation_where_layouts_allow() {
    let tab = array![1.0f32, 2.0, 3.0, 4.0].with_grow_length(3);
    let address = tab.as_ptr().addr();
    let pairs = tab.cast::<[f32; 2]>().unwrap();
    assert_eq!(pairs, [[1.0, 2.0], [3.0, 4.0]]);
    assert_eq!((pairs.as_ptr().addr(), pairs.grow_length()), (address, 3));
}

#[test]
fn an_owned_cast_copies_for_another_alignment_or_an_odd_capacity() {
    let words = array![1u8, 1, 2, 2]
        .with_grow_length(3)
        .cast::<u16>()
        .unwrap();
    assert_eq!(
        (words.as_slice(), words.grow_length()),
        (&[0x0101, 0x0202][..], 3)
    );

    let mut roomy = array![1u32, 2];
    roomy.set_length_reserved(3);
    assert_eq!(roomy.cast::<[u32; 2]>().unwrap(), [[1, 2]]);
}

#[test]
fn a_failed_owned_cast_hands_the_array_back() {
    let failure = array![1u32, 2, 3].cast::<[u32; 2]>().unwrap_err();
    assert_snapshot!(failure, @"12 bytes are not a whole number of 8-byte elements");
    assert!(matches!(
        failure.error(),
        Error::ByteLength {
            bytes: 12,
            element_size: 8,
            ..
        }
    ));
    assert_eq!(failure.into_array(), [1, 2, 3]);
}

#[test]
fn zero_sized_elements_have_no_bytes() {
    assert_eq!(Tab::<()>::zeroed(5).len(), 5);
    assert!(Tab::<()>::zeroed(5).as_bytes().is_empty());
    assert!(Tab::<()>::zeroed(5).cast::<u8>().unwrap().is_empty());
    assert!(Tab::<()>::from_bytes(&[]).unwrap().is_empty());
    assert!(Tab::<()>::from_bytes(&[0]).is_err());
    assert!(array![1u8].cast_slice::<()>().is_err());
    assert!(array![1u8].cast::<()>().is_err());
}
