use crate::Desk;
use std::collections::HashSet;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

/// OEIS A156945.
#[test]
fn growth_is_the_published_one() {
    assert!(Desk::new().ok("growth --radius 22").ends_with("\n22 9035758992\n"));
}

/// The first are OEIS A156945. Those of Z² are 4n, and x0 x1^-1 commutes with x2.
#[test]
fn growth_takes_any_generators() {
    let desk = Desk::new();
    desk.write("list", "x0 x1^-1\nx2\n");
    assert!(desk.ok("growth --radius 9 --by '[x0, x1]'").ends_with("\n8 7280\n9 20352\n"));
    for by in ["@list", "'<aB, Aba>' --generators a,b --jobs 3"] {
        assert_eq!(desk.ok(&format!("growth --radius 3 --by {by}")), "0 1\n1 4\n2 8\n3 12\n");
    }
    assert_eq!(desk.ok("growth --radius 2 --by 1"), "0 1\n1 0\n2 0\n");
}

/// Elvey Price and Guttmann, arXiv 1706.07571; and the central binomial coefficients.
#[test]
fn returns_are_the_published_ones() {
    let desk = Desk::new();
    assert!(desk.ok("returns --steps 24").ends_with("\n23 0\n24 277937245744\n"));
    assert_eq!(desk.ok("returns --steps 4 --by x5"), "0 1\n1 0\n2 2\n3 0\n4 6\n");
}

#[test]
fn a_refused_walk_keeps_its_terms() {
    let desk = Desk::new();
    for (walk, twin) in
        [("returns --steps", "returns --steps"), ("growth --by x0,x1 --radius", "growth --radius")]
    {
        let ran = desk.run(&format!("{walk} 99 --max-memory 100kB"));
        let length = ran.out.lines().count();
        assert!(ran.status == 2 && length > 8, "{ran:?}");
        assert_eq!(ran.out, desk.ok(&format!("{twin} {}", length - 1)));
        assert!(
            ran.err.contains(&format!("length {length} needs")) && ran.err.contains("--max-memory")
        );
    }
}

#[test]
fn threads_change_no_list() {
    let desk = Desk::new();
    for arguments in [
        "sphere --radius 11",
        "sphere --carets 8 --shard 2/3",
        "random --length 40 --count 2000 --seed 1",
        "random --carets 40 --count 2000 --seed 1",
    ] {
        let [one, five] = [1, 5].map(|jobs| desk.ok(&format!("{arguments} --jobs {jobs}")));
        assert!(one == five && one.lines().count() >= 2000, "{arguments}");
    }
}

/// OEIS A156945 and A111713.
#[test]
fn spheres_list_each_element_once_and_shards_join() {
    let desk = Desk::new();
    for (size, published) in [("--radius 6", 906), ("--carets 5", 930), ("--carets 1", 0)] {
        let whole = desk.ok(&format!("sphere {size}"));
        let distinct = HashSet::<_>::from_iter(whole.lines());
        assert_eq!((whole.lines().count(), distinct.len()), (published, published));
        let shards = [1, 2, 3].map(|number| desk.ok(&format!("sphere {size} --shard {number}/3")));
        assert_eq!(shards.concat(), whole);
    }
    assert_eq!(desk.ok("sphere --radius 0"), "1\n");
    assert_eq!(desk.ok("sphere --carets 2 --to ints"), "[-1]\n[1]\n");
}

#[test]
fn endless_output_ends_quietly_with_its_reader() {
    let desk = Desk::new();
    for arguments in ["sphere --radius 30", "random --length 30 --count 1000000000000 --seed 1"] {
        let mut command = desk.command(arguments);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let ended = child.wait_with_output().unwrap();
        assert!(ended.status.success() && ended.stderr.is_empty(), "{ended:?}");
        assert_eq!(desk.ok(&format!("length '{first}'")), "30\n");
    }
}

#[test]
fn a_seed_gives_the_same_elements_and_no_seed_gives_others() {
    let desk = Desk::new();
    for size in ["--length 30", "--carets 30"] {
        let [one, two] =
            [1, 2].map(|count| desk.ok(&format!("random {size} --seed 7 --count {count}")));
        assert!(two.starts_with(&one) && two.lines().count() == 2);
        assert_ne!(one, desk.ok(&format!("random {size} --seed 8")));
        let [first, second] = [(); 2].map(|()| desk.run(&format!("random {size}")));
        assert_ne!(first.out, second.out);
        let seed = first.err.strip_prefix("note: repeat with ").unwrap();
        assert_eq!(desk.ok(&format!("random {size} {seed}")), first.out);
    }
    assert_eq!(desk.ok("random --length 3 --count 0"), "");
}

#[test]
fn refusals_name_their_cause() {
    let desk = Desk::new();
    for (arguments, cause) in [
        ("growth --radius 3001", "3000 for the radius"),
        ("growth --radius -1", "--radius"),
        ("growth --radius 3 --max-memory 1GB", "--by"),
        ("growth --radius 3 --by 'x0, y1'", "--by: line 1, column 5"),
        ("returns --steps -1", "--steps"),
        ("returns --steps 4 --max-memory lots", "such as 512MiB"),
        ("returns --steps 4 --jobs 0", "--jobs"),
        ("sphere", "--radius"),
        ("sphere --radius 2 --carets 2", "cannot be used with"),
        ("sphere --radius 301", "300 for the word length"),
        ("sphere --carets 301", "300 carets"),
        ("sphere --radius 3 --shard 0/2", "I from 1 to N"),
        ("random --count 2", "--length"),
        ("random --length 301", "300 for the word length"),
        ("random --carets 1", "no reduced tree pair has 1 caret"),
        ("random --carets 1000001", "1000000 carets"),
    ] {
        desk.refuses(arguments, cause);
    }
}

#[test]
fn frozen_walks_stay_the_same_on_any_number_of_threads() {
    let desk = Desk::new();
    for line in include_str!("../data/walks-v1.tsv").lines() {
        let (options, last) = line.split_once('\t').unwrap();
        let [one, many] = [1, 4].map(|jobs| desk.ok(&format!("random {options} --jobs {jobs}")));
        assert_eq!(one, many);
        assert_eq!(one.lines().last(), Some(last));
    }
    desk.refuses("random --length 5 --by x0", "needs --steps");
    desk.refuses("random --steps 100000001", "limit");
}
