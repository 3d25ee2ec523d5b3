//! Growth, spheres and uniform samples.

mod batches;
mod cayley;
#[path = "../common/mod.rs"]
#[allow(dead_code, reason = "other tests use the rest")]
mod common;
mod forward;
mod growth;
mod samples;
mod spheres;

use thompson_geom::{NormalForm, TreePair};

fn carets(g: &NormalForm) -> u32 {
    TreePair::from_element(g).unwrap().domain().leaf_count() as u32 - 1
}

#[cfg(feature = "rayon")]
fn pool(threads: usize) -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap()
}
