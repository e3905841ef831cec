//! No output takes the place of a file that the user still wants.

use std::fs::File;

use rstest::rstest;

use crate::common::{Folder, example};

#[rstest]
#[case(&["prove", "--evidence", "a.rz", "b.rz"], "a.rz exists, and is not stored evidence")]
#[case(&["params", "--evidence", "a.rz", "b.rz"], "a.rz exists, and is not stored evidence")]
#[case(&["prove", "b.rz", "--dot", "a.rz"], "a.rz exists, and is not a drawing")]
#[case(&["prove", "b.rz", "--prism", "retry"], "retry.tra exists, and is not a countermodel")]
#[case(&["prove", "a.rz", "b.rz", "--prism", "m"], "m-b1.srew exists")]
#[case(&["prove", "b.rz", "--evidence", "same", "--dot", "./same"], "is named for two outputs")]
#[case(&["prove", "b.rz", "--evidence", "m.lab", "--prism", "m"], "is named for two outputs")]
#[case(&["prove", "b.rz", "--evidence", "-"], "cannot stand for an output")]
#[case(&["prove", "b.rz", "--prism", "-"], "start of a file name")]
#[case(&["prove", "b.rz", "--evidence", "link.rz", "--force"], "is also an input")]
#[case(&["prove", "-e", "include \"a.rz\"", "-e", "x = x", "--evidence", "a.rz", "--force"], "is also an input")]
fn a_clash_is_refused_before_any_work(#[case] arguments: &[&str], #[case] message: &str) {
    let folder = Folder::new();
    folder.write("a.rz", "a: x <= x").write("b.rz", "b: <>x <= x").write("m-b1.srew", "mine");
    folder.write("retry.tra", std::fs::read(example("chains/retry.tra")).unwrap());
    std::fs::hard_link(folder.path("b.rz"), folder.path("link.rz")).unwrap();
    let contents = || {
        let mut paths: Vec<_> = folder.path("").read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        paths.into_iter().map(|path| (std::fs::read(&path).unwrap(), path)).collect::<Vec<_>>()
    };
    let before = contents();
    folder.run(arguments).assert_refused(message);
    assert_eq!(contents(), before);
}

#[cfg(unix)]
#[test]
fn a_redirected_stream_is_a_file_in_use() {
    let folder = Folder::new();
    let command = || folder.command(&["prove", "-", "--evidence", "a.rz", "--force"]);
    folder.write("a.rz", "x <= x").write("b.rz", "y <= y");
    let reading = command().stdin(File::open(folder.path("a.rz")).unwrap()).output().unwrap();
    let appended = File::options().append(true).open(folder.path("a.rz")).unwrap();
    let writing = command().stdin(File::open(folder.path("b.rz")).unwrap()).stdout(appended).output().unwrap();
    assert_eq!([reading.status.code(), writing.status.code()], [Some(2); 2]);
    assert_eq!(folder.read("a.rz"), "x <= x");
}

#[rstest]
fn an_earlier_output_is_replaced(#[values("<>x <= x", "<>1 <= 1/2", "1 <= <>1", "x <= 0")] claim: &str) {
    let folder = Folder::new();
    for stem in ["m", "m", "m.pexp", "m.pexp"] {
        let run = folder.run(&["prove", "-e", claim, "--evidence", "e", "--dot", "d", "--prism", stem]);
        assert_eq!(run.code, 1, "{run:?}");
        assert_eq!(folder.run(&["eval", if stem == "m" { "m.tra" } else { stem }, "<>1"]).code, 0);
    }
}

#[test]
fn force_replaces_any_other_file() {
    let folder = Folder::new();
    assert_eq!(folder.write("e", "notes").run(&["prove", "-e", "x <= x", "--evidence", "e", "--force"]).code, 0);
    assert_eq!(folder.run(&["check", "-e", "x <= x", "e"]).code, 0);
}

#[test]
fn a_run_without_a_verdict_keeps_older_evidence() {
    let folder = Folder::new();
    folder.run(&["prove", "-e", "x <= |x|", "--evidence", "e"]);
    let run = folder.run(&["prove", "-e", "<>^9999 x <= <>^9999 |x|", "--evidence", "e", "--timeout", "1e-9"]);
    assert!(run.code == 3 && run.err.contains("e is unchanged"), "{run:?}");
    assert_eq!(folder.run(&["check", "-e", "x <= |x|", "e"]).code, 0);
}
