//! `cargo web`: builds the page as one file, which holds its scripts, its examples and the prover.
//!
//! It needs Node.js, for the editor. `WASM_RUSTC` names a compiler that has the target, where the usual one does not.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};

const TARGET: &str = "wasm32-unknown-unknown";
const EXAMPLES: [&str; 11] = [
    "tour",
    "conditions",
    "reachability",
    "optimal-stopping",
    "bellman",
    "discounted-reward",
    "run-times",
    "parameters",
    "lukasiewicz",
    "relu-network",
    "pitfalls",
];

fn main() -> anyhow::Result<()> {
    let web = Path::new(env!("CARGO_MANIFEST_DIR"));
    let read = |path: &str| fs::read_to_string(web.join(path)).with_context(|| path.to_owned());
    let script = bundle(web)?;
    let mut bindings = wasm_bindgen_cli_support::Bindgen::new();
    let mut bindings =
        bindings.input_path(compile(web)?).no_modules(true)?.remove_name_section(true).generate_output()?;
    let examples = EXAMPLES.map(|name| Ok((name, read(&format!("../examples/{name}.rz"))?)));
    // The first is shown at the start.
    let examples = [read("page/welcome.rz").map(|text| ("welcome", text))].into_iter().chain(examples);
    let data = serde_json::json!({
        "examples": examples.collect::<anyhow::Result<Vec<_>>>()?,
        "worker": format!("{}\n{}", bindings.js(), read("page/worker.js")?),
        "prover": BASE64_STANDARD.encode(bindings.wasm_mut().emit_wasm()),
    });
    // No text may end the element that holds it.
    let page = read("page/index.html")?
        .replace("/* style.css */", &read("page/style.css")?)
        .replace("<!-- help.html -->", &read("page/help.html")?)
        .replace("/* main.js */", &script)
        .replace("\"data.json\"", &data.to_string().replace('<', "\\u003c"));
    let path = web.join("dist/index.html");
    fs::create_dir_all(web.join("dist"))?;
    fs::write(&path, &page)?;
    println!("{} ({:.1} MiB)", path.display(), page.len() as f64 / f64::from(1 << 20));
    Ok(())
}

/// The page's scripts and their packages, as one script.
fn bundle(web: &Path) -> anyhow::Result<String> {
    const NEEDS: &str = "the page needs Node.js and npm, to bundle its editor";
    let changed = |path: &str| fs::metadata(web.join(path)).and_then(|file| file.modified()).ok();
    if changed("node_modules/.package-lock.json") < changed("package-lock.json") {
        let mut npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
        ensure!(
            npm.args(["ci", "--no-audit", "--no-fund"]).current_dir(web).status().context(NEEDS)?.success(),
            "`npm ci` failed"
        );
    }
    let output =
        Command::new("node").arg("bundle.js").current_dir(web).stderr(Stdio::inherit()).output().context(NEEDS)?;
    ensure!(output.status.success(), "the scripts could not be bundled");
    Ok(String::from_utf8(output.stdout)?)
}

fn compile(web: &Path) -> anyhow::Result<PathBuf> {
    // A folder of its own, since another compiler would otherwise rebuild what the two share.
    let target = std::env::current_exe()?.ancestors().nth(2).context("no target folder")?.join("web");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--locked", "--lib", "--profile", "web", "--target", TARGET, "--target-dir"]).arg(&target);
    cargo.envs(std::env::var_os("WASM_RUSTC").map(|compiler| ("RUSTC", compiler)));
    ensure!(
        cargo.current_dir(web).status()?.success(),
        "the prover did not build; it needs `rustup target add {TARGET}`"
    );
    Ok(target.join(TARGET).join("web/riesz_web.wasm"))
}
