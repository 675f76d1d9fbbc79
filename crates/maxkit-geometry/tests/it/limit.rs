use maxkit_geometry::{MAX_FACES, check_face_count};

#[test]
fn a_count_past_the_limit_is_named() {
    assert_eq!(check_face_count(MAX_FACES), Ok(()));
    assert_eq!(
        check_face_count(MAX_FACES + 1).unwrap_err().to_string(),
        "100000001 faces are past the limit of 100000000"
    );
}
