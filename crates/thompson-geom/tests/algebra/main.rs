//! Roots, centralisers, simultaneous conjugacy and subgroups.

mod centralisers;
mod classes;
#[path = "../common/mod.rs"]
mod common;
mod copies;
mod decompositions;
mod indices;
mod membership;
mod planted;
mod powers;
mod roots;
mod simultaneous;
mod subgroups;
mod watching;

use thompson_geom::NormalForm;

fn ball(radius: usize) -> Vec<NormalForm> {
    common::spheres(radius).concat()
}

fn elements(words: &[&str]) -> Vec<NormalForm> {
    words.iter().map(|word| common::element(word)).collect()
}

/// The known answers, each with its elements. They come from a separate program on exact maps.
fn known_answers() -> Vec<(Vec<NormalForm>, serde_json::Value)> {
    let read = |line| {
        let answer: serde_json::Value = serde_json::from_str(line).unwrap();
        let words = answer["elements"].as_array().unwrap();
        (words.iter().map(|word| common::element(word.as_str().unwrap())).collect(), answer)
    };
    let answers: Vec<_> = include_str!("../data/subgroups.jsonl").lines().map(read).collect();
    assert!(answers.len() > 50);
    answers
}
