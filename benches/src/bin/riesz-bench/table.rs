//! Markdown tables, printed a row at a time since rows take long to measure.

use std::time::Duration;

use itertools::Itertools;

/// Added to each time in a ratio, so that starting a process does not decide it.
const ALLOWANCE: f64 = 0.01;

pub fn start(title: &str, columns: &[&str]) {
    println!("\n### {title}\n\n| {} |\n|---|{}", columns.join(" | "), "--:|".repeat(columns.len() - 1));
}

pub fn row(cells: impl IntoIterator<Item = String>) {
    println!("| {} |", cells.into_iter().join(" | "));
}

/// Two or three significant digits.
pub fn rounded(number: f64) -> String {
    format!("{number:.*}", usize::from(number < 10.0) + usize::from(number < 1.0))
}

/// The geometric mean of the first time over the second. A missing one counts as the limit.
pub fn mean_ratio(pairs: impl Iterator<Item = [Option<f64>; 2]>, limit: Duration) -> String {
    let logarithm = |seconds: Option<f64>| (ALLOWANCE + seconds.unwrap_or(limit.as_secs_f64())).ln();
    let logarithms = pairs.map(|[ours, theirs]| logarithm(ours) - logarithm(theirs)).collect_vec();
    let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
    if mean < 10.0 { format!("{mean:.2}") } else { rounded(mean) }
}

pub fn time(seconds: impl Into<Option<f64>>) -> String {
    match seconds.into() {
        Some(seconds) if seconds < 1.0 => format!("{} ms", rounded(1000.0 * seconds)),
        Some(seconds) => format!("{} s", rounded(seconds)),
        None => "-".into(),
    }
}

pub fn bytes(bytes: u64) -> String {
    if bytes < 1 << 20 {
        format!("{} KiB", rounded(bytes as f64 / 1024.0))
    } else {
        format!("{} MiB", rounded(bytes as f64 / 1048576.0))
    }
}

pub fn percent(share: f64) -> String {
    format!("{:.0}%", 100.0 * share)
}
