//! Taking all the bytes of an input.

use std::fs::{self, File};
use std::io::{Read, Write};

use maxkit_io::{Error, ErrorKind, Input, Limits};

/// Large enough to be given other memory than a `Vec`'s.
const LARGE: usize = 5 << 20;

fn content(len: usize) -> Vec<u8> {
    let period = Vec::from_iter(0..251);
    let mut bytes = period.repeat(len.div_ceil(period.len()));
    bytes.truncate(len);
    bytes
}

type Take = fn(Input<'_>) -> Result<Vec<u8>, Error>;

const BOTH_WAYS: [Take; 2] = [
    |input| Ok(input.into_bytes()?.into_owned()),
    |input| input.with_bytes(|bytes| Ok(bytes.to_vec())),
];

#[test]
fn the_rest_of_a_file_is_given_whole_even_if_its_size_has_changed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("model");
    for take in BOTH_WAYS {
        for (opened, read) in [(9, 9), (LARGE, LARGE), (LARGE, 9), (LARGE, LARGE + 9)] {
            fs::write(&path, content(opened)).unwrap();
            let mut input = Input::open(&path).unwrap();
            fs::write(&path, content(read)).unwrap();
            input.read_exact(&mut [0; 2]).unwrap();
            assert!(take(input).unwrap() == content(read)[2..]);
        }
    }
}

#[test]
fn a_file_that_grows_past_the_limit_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("model");
    let mut limits = Limits::default();
    limits.file_bytes = LARGE as u64 + 5;
    for take in BOTH_WAYS {
        let mut file = File::create(&path).unwrap();
        file.write_all(&content(LARGE)).unwrap();
        let input = Input::open(&path).unwrap().within(&limits).unwrap();
        file.write_all(&[0; 6]).unwrap();
        assert_eq!(take(input).unwrap_err().kind(), ErrorKind::Limit);
    }
}
