//! `cargo xtask cpu`: counts the instructions of drawing and flushing, with callgrind.

use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::args::Args;
use crate::files;
use crate::shell::{Run, cargo, command, is_installed};
use crate::table::{Table, json_line};
use crate::workspace::Workspace;

const PANELS: [(u64, u64); 4] = [(16, 2), (20, 4), (40, 2), (40, 4)];
const WORKLOADS: [&str; 3] = ["repaint", "dashboard", "idle"];

/// The instructions that one update takes.
pub(crate) struct Cost {
    workload: &'static str,
    panel: String,
    cells: u64,
    draw: u64,
    flush: u64,
}

impl Cost {
    fn per_cell(&self) -> u64 {
        (self.draw + self.flush).div_ceil(self.cells)
    }
}

pub(crate) fn run(args: &[String]) -> Result<()> {
    let json = Args::parse(args, &["--json"])?.has("--json");
    let costs = measure()?;
    if !json {
        print!("{}", table(&costs));
        println!(
            "\nThis host's instructions for one update; docs/performance.md gives the method."
        );
        return Ok(());
    }
    for cost in costs {
        let fields = [
            ("driver", "lcdkit".into()),
            ("workload", cost.workload.into()),
            ("panel", cost.panel.into()),
            ("draw", cost.draw.into()),
            ("flush", cost.flush.into()),
        ];
        println!("{}", json_line(&fields));
    }
    Ok(())
}

pub(crate) fn measure() -> Result<Vec<Cost>> {
    ensure!(
        is_installed("valgrind"),
        "counting instructions takes valgrind (on Debian and Ubuntu, `apt-get install valgrind`)"
    );
    // Built as firmware is, which also keeps the host's vector instructions from flattering it.
    let profile = [
        "inherits='release'",
        "opt-level='z'",
        "lto=true",
        "codegen-units=1",
        "panic='abort'",
    ];
    cargo()
        .args(["build", "-p", "lcdkit-bench", "--bin", "cpu"])
        .args(["--no-default-features", "--profile=cpu"])
        .args(profile.map(|setting| format!("--config=profile.cpu.{setting}")))
        .run()?;
    let folder = Workspace::load()?.target_dir.join("cpu");

    let mut costs = Vec::new();
    for workload in WORKLOADS {
        for (columns, rows) in PANELS {
            let panel = format!("{columns}x{rows}");
            costs.push(Cost {
                workload,
                cells: columns * rows,
                draw: count(&folder, &panel, workload, "draw")?,
                flush: count(&folder, &panel, workload, "flush")?,
                panel,
            });
        }
    }
    check_growth(&costs)?;
    Ok(costs)
}

/// The instructions run inside the program's function `measured_<part>`.
fn count(folder: &Path, panel: &str, workload: &str, part: &str) -> Result<u64> {
    // Kept, for `callgrind_annotate`.
    let profile = format!("callgrind.{workload}.{panel}.{part}");
    command("valgrind")
        .current_dir(folder)
        .args(["--tool=callgrind", "--quiet"])
        .arg(format!("--toggle-collect=*measured_{part}*"))
        .arg(format!("--callgrind-out-file={profile}"))
        .args(["./cpu", panel, workload])
        .run()?;
    let text = files::read(&folder.join(&profile))?;
    let total = text.lines().find_map(|line| line.strip_prefix("totals: "));
    let total = total.and_then(|total| total.trim().parse().ok());
    total
        .filter(|&total| total > 0)
        .with_context(|| format!("{profile} counts no instructions"))
}

/// Linear growth leaves the cost of a cell level, where quadratic would multiply it by five.
fn check_growth(costs: &[Cost]) -> Result<()> {
    for costs in costs.chunks(PANELS.len()) {
        let smallest = &costs[0];
        for cost in costs {
            ensure!(
                cost.per_cell() <= smallest.per_cell() * 5 / 4,
                "`{}` grows faster than the panel: {} instructions a cell on a {}, {} on a {}",
                cost.workload,
                smallest.per_cell(),
                smallest.panel,
                cost.per_cell(),
                cost.panel
            );
        }
    }
    Ok(())
}

pub(crate) fn compiler() -> Result<String> {
    let version = command("rustc").arg("--version").read()?;
    Ok(format!("{}, {}", version.trim(), std::env::consts::ARCH))
}

pub(crate) fn table(costs: &[Cost]) -> Table {
    let row = |cost: &Cost| {
        vec![
            cost.workload.to_owned(),
            cost.panel.clone(),
            cost.draw.to_string(),
            cost.flush.to_string(),
            cost.per_cell().to_string(),
        ]
    };
    let figures = ["Draw", "Flush", "Both, a cell"];
    Table::new(&["Workload", "Panel"], &figures, costs.iter().map(row))
}
