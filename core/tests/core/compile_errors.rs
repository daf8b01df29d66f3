#[test]
fn a_missing_binding_and_a_wrong_scope_are_explained() {
    trybuild::TestCases::new().compile_fail("tests/compile_errors/*.rs");
}
