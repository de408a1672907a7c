//! The limit on memory that Linux's control groups set.

use std::fs;
use std::path::Path;

/// The lowest limit of the groups that `membership` lists, and of those above them. It is the text
/// of `/proc/self/cgroup`, and `mount` is where the groups are.
///
/// A container may see its own group as the root, so folders that are missing are passed over.
pub(super) fn memory_limit(membership: &str, mount: &Path) -> Option<u64> {
    let limit_of = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (folder, file) = match controllers {
            "" => ("", "memory.max"),
            _ if controllers.split(',').any(|name| name == "memory") => {
                (controllers, "memory.limit_in_bytes")
            }
            _ => return None,
        };
        let groups = Path::new(group.trim_start_matches('/')).ancestors();
        let limits =
            groups.flat_map(|group| fs::read_to_string(mount.join(folder).join(group).join(file)));
        limits.filter_map(|limit| limit.trim().parse::<u64>().ok()).min()
    };
    membership.lines().filter_map(limit_of).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lowest_limit_above_the_process_counts_in_either_version() {
        let mount = tempfile::tempdir().unwrap();
        for (file, limit) in [
            ("jobs/memory.max", "500\n"),
            ("jobs/free/memory.max", "max\n"),
            ("jobs/small/memory.max", "200\n"),
            ("memory/memory.limit_in_bytes", "900\n"),
            ("memory/old/memory.limit_in_bytes", "300\n"),
        ] {
            let path = mount.path().join(file);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, limit).unwrap();
        }
        for (membership, limit) in [
            ("0::/\n", None),
            ("0::/jobs/free\n", Some(500)),
            ("0::/jobs/small\n", Some(200)),
            ("5:cpu,cpuacct:/jobs/small\n4:memory:/old\n0::/\n", Some(300)),
            ("4:memory:/docker/unseen\n", Some(900)),
        ] {
            assert_eq!(memory_limit(membership, mount.path()), limit, "{membership}");
        }
    }
}
