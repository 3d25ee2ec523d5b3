use crate::Desk;

/// OEIS A156945.
#[test]
fn growth_is_the_published_one() {
    assert!(Desk::new().ok("growth --radius 22").ends_with("\n22 9035758992\n"));
}
