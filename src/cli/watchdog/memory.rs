//! This module finds how much memory the process uses, and how much it may use.

use std::path::Path;

use sysinfo::{MemoryRefreshKind, ProcessRefreshKind, ProcessesToUpdate, System};

pub const MIB: u64 = 1 << 20;

#[derive(Clone, Copy)]
pub struct MemoryLimit {
    pub bytes: u64,
    /// How a default came about. `None` if the user chose the limit.
    pub reason: Option<&'static str>,
}

impl MemoryLimit {
    pub fn chosen(bytes: u64) -> Self {
        Self { bytes, reason: None }
    }

    /// A limit that is reached before the system refuses memory or kills the process.
    pub fn of_process() -> Option<Self> {
        let cgroups = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
        let cgroup = cgroup_limit(&cgroups, Path::new("/sys/fs/cgroup"));
        let candidates = [
            // `ulimit` also counts what is reserved and not yet used, as when a table doubles.
            (resource_limit().map(less_reserves), 50, "half of what `ulimit` leaves free"),
            (cgroup, 80, "80% of what the control group allows"),
            (physical_memory(), 80, "80% of this machine's memory"),
        ];
        let limits = candidates.into_iter().filter_map(|(bytes, percent, reason)| {
            Some(Self { bytes: bytes? / 100 * percent, reason: Some(reason) })
        });
        limits.min_by_key(|limit| limit.bytes)
    }
}

#[derive(Default)]
pub struct Gauge(System);

impl Gauge {
    /// The bytes of the process that are in memory, or 0 if the system does not tell.
    pub fn resident(&mut self) -> u64 {
        let Ok(own) = sysinfo::get_current_pid() else { return 0 };
        let wanted = ProcessRefreshKind::nothing().without_tasks().with_memory();
        self.0.refresh_processes_specifics(ProcessesToUpdate::Some(&[own]), false, wanted);
        self.0.process(own).map_or(0, sysinfo::Process::memory)
    }
}

fn physical_memory() -> Option<u64> {
    let mut system = System::new();
    system.refresh_memory_specifics(MemoryRefreshKind::nothing().with_ram());
    Some(system.total_memory()).filter(|&bytes| bytes > 0)
}

/// The code takes address space too, and so does each thread, for its stack and the C heap.
fn less_reserves(bytes: u64) -> u64 {
    let threads = std::thread::available_parallelism().map_or(1, usize::from) as u64 + 1;
    bytes.saturating_sub((128 + 72 * threads) * MIB).max(bytes / 4)
}

#[cfg(unix)]
fn resource_limit() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data].into_iter().filter_map(|it| getrlimit(it).current).min()
}

#[cfg(not(unix))]
fn resource_limit() -> Option<u64> {
    None
}

/// The least limit of the process's control groups and of those above them, in either version.
fn cgroup_limit(memberships: &str, mount: &Path) -> Option<u64> {
    let hierarchies = memberships.lines().filter_map(|line| {
        let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
        match controllers {
            "" => Some(("", group, "memory.max")),
            _ => (controllers.split(',').any(|it| it == "memory")).then_some((
                "memory",
                group,
                "memory.limit_in_bytes",
            )),
        }
    });
    let files = hierarchies.flat_map(|(hierarchy, group, file)| {
        Path::new(group).ancestors().map(move |it| mount.join(hierarchy).join(it).join(file))
    });
    files.filter_map(|file| std::fs::read_to_string(file).ok()?.trim().parse().ok()).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_limit_above_a_control_group_holds() {
        let mount = tempfile::tempdir().unwrap();
        for (file, limit) in [
            ("ci/job/memory.max", "max\n"),
            ("ci/memory.max", "5000\n"),
            ("other/memory.max", "10\n"),
            ("memory/memory.limit_in_bytes", "3000\n"),
        ] {
            let file = mount.path().join(file);
            std::fs::create_dir_all(file.parent().unwrap()).unwrap();
            std::fs::write(file, limit).unwrap();
        }
        assert_eq!(cgroup_limit("0::/ci/job\n", mount.path()), Some(5000));
        assert_eq!(cgroup_limit("5:cpu:/other\n4:memory:/docker/1f\n", mount.path()), Some(3000));
        assert_eq!(cgroup_limit("0::/\n", mount.path()), None);
    }
}
