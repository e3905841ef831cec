//! Files as people save them, and the ways in which reading and writing fail.

use rstest::rstest;

use crate::common::Folder;

/// Every character here is in Windows-1252.
const CLAIMS: &str = "# Déjà vu\nétape: 2·é <= 2×|é|\nb: x' – ½ >= x'\n";

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

/// A name, and how to save a text in that form.
type Form = (&'static str, fn(&str) -> Vec<u8>);

const SAVED: [Form; 11] = [
    ("UTF-8 with a mark", |text| format!("\u{feff}{text}").into()),
    ("UTF-16 LE with a mark", |text| utf16(&format!("\u{feff}{text}"), u16::to_le_bytes)),
    ("UTF-16 BE with a mark", |text| utf16(&format!("\u{feff}{text}"), u16::to_be_bytes)),
    ("UTF-16 LE", |text| utf16(text, u16::to_le_bytes)),
    ("UTF-16 BE", |text| utf16(text, u16::to_be_bytes)),
    ("Windows-1252", |text| encoding_rs::WINDOWS_1252.encode(text).0.into()),
    ("CRLF", |text| text.replace('\n', "\r\n").into()),
    ("CR", |text| text.replace('\n', "\r").into()),
    ("no last newline", |text| text.trim_end().into()),
    ("decomposed accents", |text| text.replace('é', "e\u{301}").into()),
    ("padded lines", |text| text.replace('\n', " \t\u{a0}\n\u{200b}").into()),
];

#[test]
fn claims_mean_the_same_however_they_are_saved() {
    let folder = Folder::new();
    let clean = folder.write("a.rz", CLAIMS).run(&["prove", "a.rz"]);
    assert!(clean.out.starts_with("valid    étape\ninvalid  b\n"), "{clean:?}");
    let typed: [Form; 5] = [
        ("tabs", |text| text.replace(' ', "\t").into()),
        ("non-breaking spaces", |text| text.replace(' ', "\u{a0}").into()),
        ("zero-width spaces", |text| text.replace('<', "\u{200b}<\u{200b}").into()),
        ("typographic signs", |text| text.replace('–', "−").replace('\'', "′").into()),
        ("LaTeX", |text| text.replace("<=", r"\le").replace(">=", r"\geq").replace('·', r"\cdot ").into()),
    ];
    for (form, save) in SAVED.into_iter().chain(typed) {
        assert_eq!(folder.write("a.rz", save(CLAIMS)).run(&["prove", "a.rz"]).out, clean.out, "{form}");
    }
}

#[rstest]
#[case::evidence(&["prove", "a.rz", "--evidence", "stored"])]
#[case::json_derivation(&["derive", "a.rz", "--only", "étape", "--format", "json"])]
#[case::text_derivation(&["derive", "a.rz", "--only", "étape"])]
fn stored_proofs_check_however_they_are_saved(#[case] writer: &[&str]) {
    let folder = Folder::new();
    let printed = folder.write("a.rz", CLAIMS).run(writer).out;
    let stored = if writer.contains(&"stored") { folder.read("stored") } else { printed };
    for (form, save) in SAVED {
        let run = folder.write("stored", save(&stored)).run(&["check", "a.rz", "stored", "--only", "étape"]);
        assert!(run.code == 0 && run.out.starts_with("accepted étape"), "{form}: {run:?}");
    }
}

#[rstest]
#[case(b"", "a.rz holds no claims")]
#[case(b"# only\nlet a = 1\n", "a.rz holds no claims")]
#[case(b"x \xe2\x89\xa4 y\nx <= \xff\n", "line 2 is not valid UTF-8")]
#[case(b"\xff\xfe\0\0x\0\0\0", "UTF-32")]
#[case(b"PK\x03\x04\0\0\x08\0\0\0\0\0", "not a text file")]
#[case(br"x \le \frac12", r"write `\frac{x}{2}`")]
#[case(b"\x1f\x8b\x08\0\0\0", "gzip data is damaged or cut off")]
#[case(b"\xfd7zXZ\0\0", "xz data is damaged or cut off")]
fn an_unusable_file_is_explained(#[case] bytes: &[u8], #[case] message: &str) {
    Folder::new().write("a.rz", bytes).run(&["prove", "a.rz"]).assert_refused(message);
}

#[rstest]
fn a_missing_file_or_a_folder_is_bad_input(
    #[values("prove", "check", "derive", "transform")] command: &str,
    #[values("absent", ".")] file: &str,
) {
    Folder::new().run(&[command, file]).assert_refused(&format!("cannot read {file}: "));
}

#[test]
fn a_failed_run_leaves_the_output_file_alone() {
    let folder = Folder::new();
    folder.write("a.rz", "x <= x").write("e.jsonl", "precious");
    folder.run(&["prove", "-e", "x <", "--evidence", "e.jsonl", "--force"]).assert_refused("expected a term");
    folder.run(&["prove", "a.rz", "--evidence", "./a.rz"]).assert_refused("is also an input");
    folder.run(&["prove", "a.rz", "--evidence", "absent/e.jsonl"]).assert_refused("cannot write absent/e.jsonl");
    assert_eq!((folder.read("a.rz"), folder.read("e.jsonl")), ("x <= x".into(), "precious".into()));
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 2);
}

#[cfg(target_os = "linux")]
mod signals {
    use std::fs::File;
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};

    use super::*;

    /// A quick claim, and then one that no solver finishes: Hlawka's inequality in 16 variables.
    fn quick_then_endless() -> String {
        let pairs = (0..16).flat_map(|i| (0..i).map(move |j| format!("|x{i} + x{j}|"))).collect::<Vec<_>>().join(" + ");
        let each = |wrap: fn(usize) -> String| (0..16).map(wrap).collect::<Vec<_>>().join(" + ");
        format!("quick: x <= |x|\n{pairs} <= 14*({}) + |{}|\n", each(|i| format!("|x{i}|")), each(|i| format!("x{i}")))
    }

    #[rstest]
    #[case::new_file(None, "e.jsonl")]
    #[case::existing_file(Some("precious"), "e.jsonl.partial")]
    fn ctrl_c_keeps_the_results_so_far(#[case] existing: Option<&str>, #[case] kept: &str) {
        let folder = Folder::new();
        existing.inspect(|text| _ = folder.write("e.jsonl", text));
        let mut command =
            folder.write("a.rz", quick_then_endless()).command(&["prove", "a.rz", "--evidence", "e.jsonl", "--force"]);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
        assert_eq!(lines.next().unwrap().unwrap(), "valid    quick");
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
        assert_eq!((child.wait().unwrap().code(), lines.count()), (Some(130), 0));
        assert_eq!(folder.run(&["check", "a.rz", kept, "--only", "quick"]).code, 0);
        existing.inspect(|text| assert_eq!(folder.read("e.jsonl"), **text));
    }

    #[test]
    fn a_closed_pipe_ends_the_run_quietly() {
        let folder = Folder::new();
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output =
            folder.write("a.rz", quick_then_endless()).command(&["prove", "a.rz"]).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(141), &b""[..]));
    }

    #[test]
    fn a_full_disk_is_reported() {
        let folder = Folder::new();
        let full = File::options().write(true).open("/dev/full").unwrap();
        let output = folder.command(&["prove", "-e", "x <= x"]).stdout(full).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write standard output: No space"));
        let run = folder.run(&["prove", "-e", "x <= x", "--evidence", "/dev/full"]);
        assert!(run.code == 2 && run.err.contains("cannot write /dev/full: No space"), "{run:?}");
    }
}
