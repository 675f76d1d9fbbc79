//! Each mistake in the use of the derive is a compile error at the place of the mistake.

#[test]
#[ignore = "it builds a crate of its own, and the compiler's words change between releases"]
fn mistakes_are_reported_where_they_are_made() {
    trybuild::TestCases::new().compile_fail("tests/misuse/*.rs");
}
