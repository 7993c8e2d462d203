//! What processes have used, as Linux's `/proc` tells it.

use std::fs;

/// The unit of the times in `/proc`, whatever the kernel's own tick.
const TICKS_A_SECOND: f64 = 100.0;

/// With that of its children which have ended, since PostgreSQL has one for each connection.
pub fn cpu_seconds(process: u32) -> f64 {
    let stat = fs::read_to_string(format!("/proc/{process}/stat")).unwrap_or_default();
    let after_name = stat.rsplit(')').next().unwrap_or_default();
    let user_and_system = after_name.split_whitespace().skip(11).take(4);
    user_and_system.filter_map(|ticks| ticks.parse::<f64>().ok()).sum::<f64>() / TICKS_A_SECOND
}

/// Of every process of that name on the machine.
pub fn cpu_seconds_of(name: &str) -> f64 {
    let processes = fs::read_dir("/proc").unwrap().flatten();
    let ids = processes.filter_map(|entry| entry.file_name().to_str()?.parse::<u32>().ok());
    let has_name =
        |id: &u32| fs::read_to_string(format!("/proc/{id}/comm")).is_ok_and(|comm| comm.trim() == name);
    ids.filter(has_name).map(cpu_seconds).fold(0.0, |sum, seconds| sum + seconds)
}

/// `VmRSS` is the memory in use now, and `VmHWM` the most that there has been.
pub fn megabytes(process: u32, field: &str) -> f64 {
    let status = fs::read_to_string(format!("/proc/{process}/status")).unwrap();
    let line = status.lines().find(|line| line.starts_with(field)).unwrap();
    line.split_whitespace().nth(1).unwrap().parse::<f64>().unwrap() * 1.024e-3
}

/// What the host of a virtual machine has kept from it. A run that loses much to this says little.
pub fn stolen_seconds() -> f64 {
    let stat = fs::read_to_string("/proc/stat").unwrap();
    stat.split_whitespace().nth(8).unwrap().parse::<f64>().unwrap() / TICKS_A_SECOND
}
