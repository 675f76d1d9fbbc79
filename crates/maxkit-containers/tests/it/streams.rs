use std::io::{ErrorKind, Read, Write};

use maxkit_containers::{Tab, array};

#[test]
fn a_long_array_round_trips_and_the_reader_stops_at_its_end() {
    let original = Tab::from_iter((0..30_000u32).map(|value| [value; 3]));
    let mut file = Tab::<u8>::new();
    original.write_to(&mut file).unwrap();
    write!(file, "rest").unwrap();

    let (head, tail) = file.split_at(5);
    let mut reader = head.chain(tail);
    let mut copy = array![[7u32; 3]];
    copy.extend_from_reader(&mut reader, original.len())
        .unwrap();
    assert_eq!(copy[0], [7; 3]);
    assert_eq!(copy[1..], original);
    assert_eq!(std::io::read_to_string(reader).unwrap(), "rest");
}

#[test]
fn a_false_count_is_an_early_end_and_changes_nothing() {
    let mut tab = array![1u32, 2];
    let error = tab
        .extend_from_reader(vec![0; 600_001].as_slice(), usize::MAX)
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::UnexpectedEof);
    assert_eq!((tab.as_slice(), tab.capacity()), (&[1, 2][..], 2));
}

#[test]
fn failed_allocations_and_full_writers_are_io_errors() {
    let mut tab = array![1u8].with_grow_length(usize::MAX);
    assert_eq!(tab.write(&[2]).unwrap_err().kind(), ErrorKind::OutOfMemory);
    assert_eq!(
        tab.extend_from_reader(&[2][..], 1).unwrap_err().kind(),
        ErrorKind::OutOfMemory
    );
    assert_eq!(
        tab.write_to(&mut [][..]).unwrap_err().kind(),
        ErrorKind::WriteZero
    );
    assert_eq!(tab, [1]);
}
