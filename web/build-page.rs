//! `cargo web`: builds the page as one file, which holds its scripts, its examples and the prover.
//!
//! `WASM_RUSTC` names a compiler that has the target, where the usual one does not.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};

const TARGET: &str = "wasm32-unknown-unknown";
/// The first is shown at the start.
const EXAMPLES: [&str; 10] = [
    "tour",
    "conditions",
    "reachability",
    "optimal-stopping",
    "bellman",
    "discounted-reward",
    "parameters",
    "lukasiewicz",
    "relu-network",
    "pitfalls",
];

fn main() -> anyhow::Result<()> {
    let web = Path::new(env!("CARGO_MANIFEST_DIR"));
    let read = |path: &str| fs::read_to_string(web.join(path)).with_context(|| path.to_owned());
    let mut bindings = wasm_bindgen_cli_support::Bindgen::new();
    let mut bindings =
        bindings.input_path(compile(web)?).no_modules(true)?.remove_name_section(true).generate_output()?;
    let examples = EXAMPLES.map(|name| Ok((name, read(&format!("../examples/{name}.rz"))?)));
    let data = serde_json::json!({
        "examples": examples.into_iter().collect::<anyhow::Result<Vec<_>>>()?,
        "worker": format!("{}\n{}", bindings.js(), read("page/worker.js")?),
        "prover": BASE64_STANDARD.encode(bindings.wasm_mut().emit_wasm()),
    });
    // No text may end the element that holds it.
    let page = read("page/index.html")?
        .replace("/* style.css */", &read("page/style.css")?)
        .replace(
            "/* main.js */",
            &["page/editor.js", "page/prover.js", "page/main.js"]
                .map(read)
                .into_iter()
                .collect::<anyhow::Result<String>>()?,
        )
        .replace("\"data.json\"", &data.to_string().replace('<', "\\u003c"));
    let path = web.join("dist/index.html");
    fs::create_dir_all(web.join("dist"))?;
    fs::write(&path, &page)?;
    println!("{} ({:.1} MiB)", path.display(), page.len() as f64 / f64::from(1 << 20));
    Ok(())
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
