//! Which watches are asked of the system, so that it reports on a set of folders.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// Each folder, and whether all that is under it is watched too.
pub type Watches = BTreeMap<PathBuf, bool>;

/// macOS refuses more watches than a twelfth of the limit on open files, which is 256 unless it has been raised.
const MAX_TREES: usize = 16;

pub fn watches_for(folders: &BTreeSet<PathBuf>, root: &Path) -> Watches {
    // These systems watch a whole tree at the cost of one folder. On Windows a watch also keeps the folders above it from
    // being renamed. On Linux a tree costs a watch for each folder in it, and `node_modules` has thousands.
    if cfg!(any(target_os = "macos", windows)) {
        few_trees(folders, root, MAX_TREES)
    } else {
        folders.iter().map(|folder| (folder.clone(), false)).collect()
    }
}

fn few_trees(folders: &BTreeSet<PathBuf>, root: &Path, limit: usize) -> Watches {
    let mut watches = Watches::new();
    // A folder comes before those under it.
    for folder in folders {
        if !folder.ancestors().any(|above| watches.get(above) == Some(&true)) {
            // One above the project may be the user's home, where much happens that is no concern of ours.
            watches.insert(folder.clone(), folder == root || !root.starts_with(folder));
        }
    }
    while watches.len() > limit {
        let deepest = watches.keys().filter_map(|it| it.parent()).max_by_key(|it| it.components().count());
        let Some(parent) = deepest.map(Path::to_owned) else { break };
        watches.retain(|folder, _| !folder.starts_with(&parent));
        watches.insert(parent, true);
    }
    watches
}

#[cfg(test)]
mod tests {
    use super::*;

    fn trees(folders: impl IntoIterator<Item = String>) -> Vec<String> {
        let watches =
            few_trees(&folders.into_iter().map(PathBuf::from).collect(), Path::new("/me/repo/app"), MAX_TREES);
        let name =
            |(folder, is_tree): (PathBuf, bool)| format!("{}{}", folder.display(), if is_tree { "/**" } else { "" });
        watches.into_iter().map(name).collect()
    }

    #[test]
    fn a_project_of_any_size_is_one_tree_and_what_is_above_it_is_none() {
        let inside = (0..5000).map(|at| format!("/me/repo/app/src/{at}"));
        let others = ["/me", "/me/repo/app", "/me/repo/node_modules", "/me/repo/node_modules/zod/v4"].map(String::from);
        assert_eq!(trees(inside.chain(others)), ["/me", "/me/repo/app/**", "/me/repo/node_modules/**"]);
    }

    #[test]
    fn many_folders_outside_it_share_the_nearest_tree() {
        let siblings = (0..200).map(|at| format!("/me/repo/packages/{at}/src"));
        let others = ["/me/repo", "/me/repo/app", "/opt/types"].map(String::from);
        assert_eq!(
            trees(siblings.chain(others)),
            ["/me/repo", "/me/repo/app/**", "/me/repo/packages/**", "/opt/types/**"]
        );
    }
}
