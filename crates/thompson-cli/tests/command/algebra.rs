use crate::Desk;

#[test]
fn a_conjugator_conjugates() {
    let desk = Desk::new();
    desk.ok(&format!("eq '(x1 x2)^({})' 'x3 x4'", desk.ok("conjugate 'x1 x2' 'x3 x4'")));
}
