//! The README's table of what works where, held to the command and to the libraries.

use std::process::Command;
use thompson_attack::{Finder, Problem, Strategy};
use thompson_experiment::Plan;
use thompson_geom::metric::{Cayley, RandomWalk, Sphere};
use thompson_geom::{Action, Link, Map, Picture, Reader, algebra, geodesic, word_length};
use thompson_kex::SeededRng;
use thompson_protocols::{Attack, Choice, Exchange, Preset, Protocol};
use thompson_v::{Drawing, Element, Member, NormalForm, Subgroup, T, TOrV, V, Watch};

/// Each task, with the groups that one column lists for it.
fn column(name: &str) -> Vec<(String, String)> {
    let readme = concat!(env!("CARGO_MANIFEST_DIR"), "/../../README.md");
    let readme = std::fs::read_to_string(readme).unwrap();
    let table = readme.lines().skip_while(|line| !line.starts_with("| task |"));
    let rows = table.take_while(|line| line.starts_with('|'));
    let rows: Vec<Vec<&str>> = rows.map(|row| row.split('|').map(str::trim).collect()).collect();
    let place = rows[0].iter().position(|cell| *cell == name).unwrap();
    assert!(rows.len() > 10);
    rows[2..].iter().map(|row| (row[1].to_owned(), row[place].to_owned())).collect()
}

/// The commands that do a task, each with something that its answer holds.
fn commands(task: &str) -> &'static [(&'static str, &'static str)] {
    match task {
        "products and equality" => &[("eq x1^x0 x2", "equal")],
        "pictures of trees, graphs and products" => &[
            ("draw x0 --out -", "<svg"),
            ("draw x0 --as graph --out -", "<svg"),
            ("draw x0 --times x1 --out -", "<svg"),
        ],
        "values, fixed points and support" => {
            &[("info x0 --at 1/3", "1/6"), ("info x1", "fixed"), ("info x1", "support")]
        }
        "periodic points, attractors and repellers" => {
            &[("info x1 --json", "periodic"), ("info x1 --json", "attractors")]
        }
        "word length and shortest words" => &[("length x2", "3"), ("length --geodesic x2", "x1")],
        "Jones's links" => &[("link x0", "[")],
        "conjugacy, classes and conjugate powers" => {
            &[("conjugate x1 x2", ""), ("classes x1 x2", "1"), ("conjugate --powers x1 x2^2", "")]
        }
        "simultaneous conjugacy, roots and centralisers" => {
            &[("conjugate x1 x2 x2 x3", "x0"), ("root x0^2", "x0"), ("centraliser x0", "x0")]
        }
        "index of a subgroup, and membership" => {
            &[("subgroup x0 x1 --json", "index"), ("subgroup x0 x1 --contains x2 --json", "word")]
        }
        "whether a subgroup is finite" => &[("subgroup x0 --json", "\"finite\"")],
        "an element as a product of given ones" => &[("search x2 --left x0,x1", "")],
        "growth and returns" => &[("growth --radius 2", "0 1"), ("returns --steps 2", "0 1")],
        "listing one sphere" => &[("sphere --radius 1", "x1")],
        "uniform samples and random walks" => {
            &[("random --carets 3", ""), ("random --steps 3", "")]
        }
        "key exchanges and attacks" => &[("demo --seed 1", "Eve")],
        "experiments with attacks" => {
            &[("experiment --method structural --s 2 --m 8 --trials 1 --seed 1 --out -", "solved")]
        }
        _ => panic!("no command is known for {task}"),
    }
}

#[test]
fn the_command_does_what_the_table_says_and_no_more() {
    for (task, listed) in column("command") {
        for group in ["F", "T", "V"] {
            let option = if group == "F" { String::new() } else { format!(" --group {group}") };
            for (command, answer) in commands(&task) {
                let mut thompson = Command::new(env!("CARGO_BIN_EXE_thompson"));
                let ran = thompson.args(format!("{command}{option}").split(' ')).output().unwrap();
                let printed = String::from_utf8_lossy(&ran.stdout);
                let works = ran.status.success() && printed.contains(answer);
                assert_eq!(works, listed.contains(group), "{command}{option}: {ran:?}");
            }
        }
    }
}

fn read<E: Member>(text: &str) -> E {
    E::from_source(&Reader::new().read_one_as(text).unwrap().0).unwrap()
}

fn in_any_group<E: Member>(task: &str) -> bool {
    let [x0, x1, x2] = ["x0", "x1", "x2"].map(read::<E>);
    let watch = &mut Watch::default();
    match task {
        "products and equality" => x1.try_mul(&x0).unwrap() == x0.try_mul(&x2).unwrap(),
        "pictures of trees, graphs and products" => {
            let pair = x0.to_labelled_pair().unwrap();
            x0.draw(Drawing::Graph).is_ok() && Picture::product(&pair, &pair, Action::Left).is_ok()
        }
        "conjugacy, classes and conjugate powers" => {
            x1.conjugacy_class_watched(watch) == x2.conjugacy_class_watched(watch)
                && x1.conjugate_powers_watched(&x2, watch).unwrap().is_some()
        }
        "an element as a product of given ones" => {
            let problem = Problem::membership_in_group(vec![x0, x1], x2);
            Finder::in_group(Strategy::default()).run(&problem).result.is_ok()
        }
        "growth and returns" => Cayley::new([x0, x1]).returns(2).all(|count| count.is_ok()),
        "uniform samples and random walks" => {
            RandomWalk::new([x0], 1).unwrap().sample(&mut SeededRng::for_samples(1)).is_ok()
        }
        _ => false,
    }
}

fn in_f(task: &str) -> bool {
    let x2: NormalForm = read("x2");
    let choice = Choice::S(2);
    match task {
        "values, fixed points and support" => Map::from_element(&x2).unwrap().support().len() == 1,
        "word length and shortest words" => word_length(&x2) == 3 && geodesic(&x2).is_ok(),
        "Jones's links" => Link::from_element(&x2).is_ok(),
        "simultaneous conjugacy, roots and centralisers" => {
            algebra::root(&x2.pow(2), 2) == Ok(Some(x2.clone()))
                && algebra::centraliser(&[x2]).is_ok()
        }
        "index of a subgroup, and membership" => {
            algebra::Subgroup::new(&NormalForm::generators()).unwrap().index() == Some(1)
        }
        "listing one sphere" => Sphere::of_radius(1).unwrap().iter().count() == 4,
        "key exchanges and attacks" => {
            let exchange = Exchange::new(1, Protocol::default(), &choice, Some(8)).unwrap();
            Attack::new(Preset::Structural).run(exchange.instance()).result.is_ok()
        }
        "experiments with attacks" => Plan::new(1, &[Preset::Structural], &[2], &[8], 1).is_ok(),
        _ => in_any_group::<NormalForm>(task),
    }
}

fn in_t_or_v<G: TOrV>(task: &str) -> bool {
    let c1: Element<G> = read("c1");
    match task {
        "values, fixed points and support" => c1.fixed_set().is_ok(),
        "periodic points, attractors and repellers" => c1.dynamics().unwrap().attractors.is_empty(),
        "whether a subgroup is finite" => Subgroup::new(&[c1]).unwrap().is_finite(),
        _ => in_any_group::<Element<G>>(task),
    }
}

#[test]
fn the_libraries_do_what_the_table_says() {
    for (task, listed) in column("Rust") {
        let works = [in_f(&task), in_t_or_v::<T>(&task), in_t_or_v::<V>(&task)];
        assert_eq!(works, ["F", "T", "V"].map(|group| listed.contains(group)), "{task}");
    }
}
