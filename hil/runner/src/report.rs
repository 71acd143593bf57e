//! The results of a run, as a summary and as JUnit XML.

use std::path::Path;
use std::time::Duration;
use std::{fmt, fs};

use anyhow::Context;
use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};

/// How one case ended.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Verdict {
    /// Read-back or the operator confirmed the result.
    Passed,
    /// The cause of the failure.
    Failed(String),
    /// Why the case could not be judged.
    Skipped(String),
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Passed => f.write_str("ok"),
            Self::Failed(cause) => {
                write!(f, "FAILED\n        {}", cause.replace('\n', "\n        "))
            }
            Self::Skipped(reason) => write!(f, "skipped: {reason}"),
        }
    }
}

/// One case's result.
#[derive(Debug, Clone)]
pub struct CaseResult {
    /// `suite::case`.
    pub name: String,
    /// How it ended.
    pub verdict: Verdict,
    /// What it measured.
    pub notes: Vec<String>,
    /// How long it took on the rig's clock.
    pub time: Duration,
}

/// The results of the cases that ran on one rig. `Display` gives the closing line.
#[derive(Debug, Clone, Default)]
pub struct Report {
    /// The rig's name.
    pub rig: String,
    /// The results, in the order of the run.
    pub cases: Vec<CaseResult>,
}

impl Report {
    /// Whether no case failed.
    pub fn is_success(&self) -> bool {
        self.count(|verdict| matches!(verdict, Verdict::Failed(_))) == 0
    }

    fn count(&self, filter: fn(&Verdict) -> bool) -> usize {
        self.cases
            .iter()
            .filter(|case| filter(&case.verdict))
            .count()
    }

    fn junit_suite(&self) -> TestSuite {
        let mut suite = TestSuite::new(self.rig.as_str());
        for case in &self.cases {
            let (mut status, reason) = match &case.verdict {
                Verdict::Passed => (TestCaseStatus::success(), None),
                Verdict::Failed(cause) => (
                    TestCaseStatus::non_success(NonSuccessKind::Failure),
                    Some(cause),
                ),
                Verdict::Skipped(reason) => (TestCaseStatus::skipped(), Some(reason)),
            };
            if let Some(reason) = reason {
                status
                    .set_message(reason.lines().next().unwrap_or_default())
                    .set_description(reason.as_str());
            }
            let mut entry = TestCase::new(case.name.as_str(), status);
            entry.set_classname(self.rig.as_str()).set_time(case.time);
            if !case.notes.is_empty() {
                entry.set_system_out(case.notes.join("\n"));
            }
            suite.add_test_case(entry);
        }
        suite
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let passed = self.count(|verdict| *verdict == Verdict::Passed);
        let skipped = self.count(|verdict| matches!(verdict, Verdict::Skipped(_)));
        write!(
            f,
            "{passed} passed, {} failed, {skipped} skipped",
            self.cases.len() - passed - skipped
        )
    }
}

/// One JUnit document, with a test suite for each report.
pub fn junit(reports: &[Report]) -> quick_junit::Report {
    let mut document = quick_junit::Report::new("lcdkit-hil");
    document.add_test_suites(reports.iter().map(Report::junit_suite));
    document
}

/// Writes a JUnit document, and the folders that lead to it.
pub fn save(path: &Path, xml: &str) -> anyhow::Result<()> {
    let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
    folder
        .and_then(|()| fs::write(path, xml))
        .with_context(|| format!("cannot write {}", path.display()))
}
