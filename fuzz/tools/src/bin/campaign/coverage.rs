//! The lines that the corpora cover, by running them through a build with LLVM's source-based coverage.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result};
use riesz_campaign::process::{cargo, host, printed, root, target_folder};
use riesz_campaign::store::{files, write_whole};

use crate::run::Fuzzer;

/// The folder of `llvm-profdata` and `llvm-cov`, which must be of rustc's own version.
pub struct Llvm(PathBuf);

impl Llvm {
    pub fn find() -> Result<Self> {
        let libraries = PathBuf::from(printed(Command::new("rustc").args(["--print", "target-libdir"]))?.trim());
        let folder = std::env::var_os("LLVM_TOOLS").map_or(libraries.with_file_name("bin"), PathBuf::from);
        let advice = "run `rustup component add llvm-tools`, or set LLVM_TOOLS to the folder that holds it";
        let missing = format!("llvm-cov is not in {}: {advice}", folder.display());
        folder.join("llvm-cov").is_file().then_some(Self(folder)).context(missing)
    }

    pub fn lines_covered(&self, fuzzers: &[Fuzzer], z3: bool, json: bool) -> Result<String> {
        let (output, scratch, host) = (target_folder()?.join("coverage"), tempfile::tempdir()?, host()?);
        let mut build = cargo(root(), &output);
        // With a target named, build scripts are not instrumented.
        build.args(["build", "-p", "riesz-fuzz", "--bins", "--target", &host]).args(z3.then_some("--features=z3"));
        printed(build.env("RUSTFLAGS", "-Cinstrument-coverage").env("CARGO_PROFILE_DEV_DEBUG", "0"))?;
        let program = |fuzzer: &Fuzzer| output.join(&host).join("debug").join(fuzzer.target);
        for fuzzer in fuzzers {
            for inputs in files(&fuzzer.corpus)?.chunks(500) {
                let mut replay = Command::new(program(fuzzer));
                replay.args(inputs).env("LLVM_PROFILE_FILE", scratch.path().join("%m.profraw"));
                // An input that fails is in the report already.
                replay.stdout(Stdio::null()).stderr(Stdio::null()).status()?;
            }
        }
        let (profile, trace) = (output.join("corpora.profdata"), output.join("lcov.info"));
        let mut merge = Command::new(self.0.join("llvm-profdata"));
        printed(merge.args(["merge", "-sparse"]).args(files(scratch.path())?).arg("-o").arg(&profile))?;
        let mut export = Command::new(self.0.join("llvm-cov"));
        export.args(["export", "-format=lcov", "-skip-functions", "-instr-profile"]).arg(&profile);
        fuzzers.iter().for_each(|fuzzer| _ = export.arg("-object").arg(program(fuzzer)));
        let lcov = printed(export.arg("-sources").arg(root()))?;
        write_whole(&trace, lcov.as_bytes())?;
        let table = table(&lcov, root(), json);
        Ok(if json { table } else { format!("\n{table}Each line's count is in {}\n", trace.display()) })
    }
}

/// One row for each crate of the product.
fn table(lcov: &str, root: &Path, json: bool) -> String {
    let (mut crates, mut current) = (BTreeMap::<_, [u64; 2]>::new(), None);
    for line in lcov.lines() {
        if let Some(file) = line.strip_prefix("SF:") {
            let folder = Path::new(file).strip_prefix(root).ok().and_then(|path| path.iter().next()?.to_str());
            current = folder.filter(|&folder| folder != "fuzz" && !file.contains("/generate/"));
        } else if let (Some(counts), Some(folder)) = (line.strip_prefix("DA:"), current) {
            let [covered, all] = crates.entry(folder).or_default();
            *covered += u64::from(counts.split(',').nth(1) != Some("0"));
            *all += 1;
        }
    }
    let row = |(name, [covered, all]): (&str, [u64; 2])| {
        if json {
            return format!("{}\n", serde_json::json!({"crate": name, "lines": {"covered": covered, "total": all}}));
        }
        format!("{name:16}{covered:>6} of {all:>6} lines, {}%\n", 100 * covered / all)
    };
    crates.into_iter().map(row).collect()
}

#[test]
fn lines_are_summed_by_crate_without_the_fuzzers_own() {
    let lcov =
        "SF:/w/a/src/x.rs\nDA:1,0\nDA:2,10\nSF:/w/fuzz/src/y.rs\nDA:1,1\nSF:/w/a/src/z.rs\nDA:1,3\nSF:/b.rs\nDA:1,1";
    assert_eq!(table(lcov, Path::new("/w"), false), "a                    2 of      3 lines, 66%\n");
    assert_eq!(table(lcov, Path::new("/w"), true).trim(), r#"{"crate":"a","lines":{"covered":2,"total":3}}"#);
}
