//! Each folder uses only those below it.

use std::fs;
use std::path::{Path, PathBuf};

const LAYERS: [&str; 11] = [
    "tuning",
    "numerics",
    "graph",
    "model",
    "samplers",
    "search",
    "survey",
    "plan",
    "run",
    "summaries",
    "pipeline",
];

fn files_under(path: &Path) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(path) else { return vec![path.to_owned()] };
    entries.flat_map(|entry| files_under(&entry.unwrap().path())).collect()
}

#[test]
fn no_folder_uses_one_above_it() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for (level, layer) in LAYERS.iter().enumerate() {
        for file in files_under(&source.join(layer)) {
            let text = fs::read_to_string(&file).unwrap();
            for above in &LAYERS[level + 1..] {
                assert!(!text.contains(&format!("crate::{above}::")), "{file:?} uses {above}");
            }
        }
    }
}
