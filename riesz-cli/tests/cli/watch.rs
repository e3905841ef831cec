//! `prove --watch`.

use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use crate::common::{Folder, endless, riesz};

struct Watch(Child, Receiver<String>);

impl Watch {
    fn start(folder: &Folder, arguments: &[&str]) -> Self {
        let mut child = folder.command(arguments).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let (lines, (sender, receiver)) = (BufReader::new(child.stdout.take().unwrap()).lines(), channel());
        std::thread::spawn(move || lines.map_while(Result::ok).try_for_each(|line| sender.send(line)));
        Self(child, receiver)
    }

    #[track_caller]
    fn awaits(&self, end: &str) {
        while !self.1.recv_timeout(Duration::from_secs(60)).expect(end).ends_with(end) {}
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

#[test]
fn a_change_to_a_file_an_include_or_a_folder_starts_a_new_run() {
    let folder = Folder::new();
    folder.write("d/a.rz", "include \"../lib.rz\"\nx <= f\nx <= x").write("lib.rz", "let f = |x|");
    let watch = Watch::start(&folder, &["prove", "d", "--watch", "--timeout", "0", "--evidence", "e.jsonl", "--reuse"]);
    watch.awaits("2 claims: 2 valid; 0 reused");
    folder.write("lib.rz", "let f = 0");
    watch.awaits("2 claims: 1 valid, 1 invalid; 1 reused");
    folder.write("new", format!("before: y <= y\n{}", endless()));
    std::fs::rename(folder.path("new"), folder.path("d/b.rz")).unwrap();
    watch.awaits("before");
    std::fs::remove_file(folder.path("d/b.rz")).unwrap();
    watch.awaits("2 claims: 1 valid, 1 invalid; 2 reused");
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 3, "the stopped run left a file");
}

#[test]
fn there_must_be_something_to_watch() {
    riesz(&["prove", "--watch", "-"]).assert_refused("--watch needs");
    riesz(&["prove", "--watch", "-e", "x <= x"]).assert_refused("--watch needs");
}
