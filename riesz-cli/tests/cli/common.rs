//! Running `riesz` in a folder of its own.

use std::path::PathBuf;

use serde_json::Value;
use tempfile::TempDir;

pub struct Folder(TempDir);

#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, arguments: &[&str]) -> std::process::Command {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_riesz"));
        command.current_dir(self.0.path()).args(arguments).env_remove("CLICOLOR_FORCE").env_remove("RIESZ_BACKEND");
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        self.run_with_input(arguments, "")
    }

    pub fn run_with_input(&self, arguments: &[&str], input: &str) -> Run {
        let output = assert_cmd::Command::from_std(self.command(arguments)).write_stdin(input).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run {
            code: output.status.code().expect("no signal ends the program"),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }
}

/// Runs a command that needs no files.
pub fn riesz(arguments: &[&str]) -> Run {
    Folder::new().run(arguments)
}

/// A claim on one line that no test outlasts: 20 points do not fit in [0, 18] with gaps of 1.
pub fn endless() -> String {
    let gaps = (0..20).flat_map(|i| (0..i).map(move |j| format!("|p_{i} - p_{j}| >= 1")));
    Vec::from_iter((0..20).map(|i| format!("0 <= p_{i} <= 18")).chain(gaps)).join(", ") + " => p_0 < 0"
}

/// The path of a file in `examples/`.
pub fn example(name: &str) -> String {
    format!("{}/../examples/{name}", env!("CARGO_MANIFEST_DIR"))
}

impl Run {
    pub fn json(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// One text field of every JSON line.
    pub fn field(&self, name: &str) -> Vec<String> {
        self.json().iter().map(|line| line[name].as_str().unwrap_or_default().to_owned()).collect()
    }

    /// Asserts that the input was refused, with this in the message and no result.
    #[track_caller]
    pub fn assert_refused(&self, message: &str) {
        let is_error = |line: &str| {
            serde_json::from_str(line).is_ok_and(|it: Value| it["error"].is_string() && it["column"].is_u64())
        };
        assert!(self.code == 2 && self.out.lines().all(is_error) && self.err.contains(message), "{self:?}");
    }
}
