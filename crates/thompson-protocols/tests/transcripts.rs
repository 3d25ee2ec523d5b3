//! Known answers, made by composing exact maps.

use serde_json::Value;
use std::error::Error;
use thompson_protocols::attacks::{Transcript, TranscriptError};
use thompson_protocols::{Attack, Instance, NormalForm, Party, Protocol};

fn read(text: &str) -> Result<Instance, Box<dyn Error>> {
    let word = |text: &str| text.parse::<NormalForm>().map_err(Box::<dyn Error>::from);
    let list = |_, text: &str| text.split(',').map(word).collect();
    Instance::from_transcript(&text.parse()?, |_, text| word(text), list)
}

#[test]
fn the_shared_elements_are_found() {
    for line in include_str!("data/protocols.jsonl").lines() {
        let (known, instance) = (line.parse::<Value>().unwrap(), read(line).unwrap());
        assert_eq!(instance.setup().protocol().name(), known["protocol"]);
        for attack in [Attack::default(), Attack::new(Attack::default_method(instance.setup()))] {
            let found = attack.run(&instance).result.unwrap();
            assert_eq!(
                found.shared_secret().unwrap().element().to_string(),
                known["shared_element"]
            );
        }
    }
}

#[test]
fn lists_are_read_as_people_write_them() {
    let json = r#"{"protocol": "aag", "a_generators": ["x0", "x1 x2"], "b_generators": ["x3"], "alice": ["x4"]}"#;
    for text in [
        "Protocol: Anshel-Anshel-Goldfeld\na_generators = ['x0', 'x1 x2']\nb_generators = x3\nu = x4",
        "protocol = commutator # AAG\na_generators = x0, x1 x2\nb_generators = ('x3',)\nalice = [\"x4\"]",
    ] {
        assert_eq!(read(text).unwrap(), read(json).unwrap());
    }
    assert_eq!(read(json).unwrap().message(Party::Alice).unwrap().len(), 1);
}

#[test]
fn what_could_mean_two_things_is_refused() {
    let refusal = |text: &str| read(text).unwrap_err().to_string();
    let lists = "a_generators = x0 x1^-1\nb_generators = x3\nw = x0\nalice = x0";
    assert!(refusal(&format!("s = 2\n{lists}")).contains("other lists"));
    assert!(
        read(&format!("protocol = ko-le\n{lists}"))
            .unwrap_err()
            .to_string()
            .contains("no protocol `ko-le`")
    );
    assert!(refusal("s = 2\nb_generators = x3\nw = x0\nalice = x0").contains("B is given alone"));
    assert!(refusal("s = 2\nw = x0\nalice = ['x0', 'x1']").contains("has length 2"));
    assert!(refusal("protocol: ko-lee\nprotocol: stickel").contains("twice"));
}

#[test]
fn the_papers_reader_refuses_the_other_protocols() {
    for protocol in &Protocol::ALL[1..] {
        let transcript: Transcript =
            format!("protocol = {protocol}\ns = 2\nw = 1\nu = 1").parse().unwrap();
        let refusal = transcript.instance::<TranscriptError>(|_, _| Ok(NormalForm::identity()));
        assert_eq!(refusal, Err(TranscriptError::OtherProtocol(protocol.name())));
    }
    let prose = read("protocol: our own\nProtocol: version 2\ns = 2\nw = 1\nu = 1").unwrap();
    assert_eq!(prose.setup().protocol(), Protocol::ShpilrainUshakov);
}
