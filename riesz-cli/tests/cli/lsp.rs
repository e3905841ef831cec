//! `riesz lsp`, message by message. `clients/neovim_client.py` has a real editor.

use std::io::BufReader;
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::common::{Folder, endless};

struct Editor {
    folder: Folder,
    server: Child,
    messages: Receiver<Message>,
    version: u64,
}

impl Editor {
    fn start() -> Self {
        let folder = Folder::new();
        let mut command = folder.command(&["lsp", "--stdio", "--timeout", "0"]);
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut output, (sender, messages)) = (BufReader::new(server.stdout.take().unwrap()), channel());
        std::thread::spawn(move || {
            std::iter::from_fn(|| Message::read(&mut output).unwrap()).all(|it| sender.send(it).is_ok())
        });
        let mut editor = Self { folder, server, messages, version: 0 };
        editor.ask("initialize", json!({"capabilities": {}})).unwrap();
        editor.tell("initialized", json!({}));
        editor
    }

    fn uri(&self, name: &str) -> String {
        format!("file:///{}", self.folder.path(name).display().to_string().replace('\\', "/").trim_start_matches('/'))
    }

    fn next(&self) -> Message {
        self.messages.recv_timeout(Duration::from_secs(60)).expect("the server has more to say")
    }

    fn tell(&mut self, method: &str, parameters: Value) {
        Message::from(Notification::new(method.into(), parameters)).write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn ask(&mut self, method: &str, parameters: Value) -> Result<Value, i32> {
        Message::from(Request::new(1.into(), method.into(), parameters))
            .write(self.server.stdin.as_mut().unwrap())
            .unwrap();
        loop {
            if let Message::Response(response) = self.next() {
                return response.response_result.map_err(|error| error.code);
            }
        }
    }

    fn ask_at(&mut self, method: &str, line: usize, character: usize) -> Value {
        let place =
            json!({"textDocument": {"uri": self.uri("a.rz")}, "position": {"line": line, "character": character}});
        self.ask(&format!("textDocument/{method}"), place).unwrap()
    }

    fn open(&mut self, name: &str, text: &str) {
        self.tell(
            "textDocument/didOpen",
            json!({"textDocument": {"uri": self.uri(name), "version": self.version, "text": text}}),
        );
    }

    fn edit(&mut self, change: Value) {
        self.version += 1;
        let document = json!({"uri": self.uri("a.rz"), "version": self.version});
        self.tell("textDocument/didChange", json!({"textDocument": document, "contentChanges": [change]}));
    }

    /// Waits for diagnostics on the current `a.rz` that start so, as `LINE:COLUMN SEVERITY MESSAGE`.
    #[track_caller]
    fn shows(&self, wanted: &[&str]) {
        loop {
            let Message::Notification(Notification { params, .. }) = self.next() else { continue };
            let line = |it: &Value| {
                let start = &it["range"]["start"];
                format!(
                    "{}:{} {} {}",
                    start["line"],
                    start["character"],
                    it["severity"],
                    it["message"].as_str().unwrap()
                )
            };
            let shown: Vec<_> = params["diagnostics"].as_array().unwrap().iter().map(line).collect();
            println!("{shown:?}");
            let fits =
                shown.len() == wanted.len() && shown.iter().zip(wanted).all(|(line, start)| line.starts_with(start));
            if fits && params["uri"] == self.uri("a.rz") && params["version"] == self.version {
                return;
            }
        }
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        _ = self.server.kill().and_then(|()| self.server.wait());
    }
}

#[test]
fn verdicts_errors_and_warnings_follow_the_edits() {
    let mut editor = Editor::start();
    editor.open("a.rz", "𝑥: x <= |x|\r\nx <= ?\r\nexpect invalid <>x <= x\r\nx \\/ y + 1 <= x");
    editor.shows(&["1:5 1 `?` is not", "3:0 2", "0:4 4 valid", "2:15 4 invalid as expected", "3:0 1 invalid: "]);
    assert!(editor.ask_at("hover", 2, 0)["contents"]["value"].as_str().unwrap().contains("state  x"));
    assert!(editor.ask_at("hover", 0, 6)["contents"]["value"].as_str().unwrap().starts_with("valid\n"));
    assert_eq!(editor.ask_at("hover", 1, 0), Value::Null);
    let range = json!({"start": {"line": 0, "character": 4}, "end": {"line": 9, "character": 0}});
    editor.edit(json!({"range": range, "text": "expect invalid x <= |x|"}));
    editor.shows(&["0:19 1 valid but expected invalid"]);
    assert_eq!(editor.ask("textDocument/rename", json!({})), Err(-32601));
    assert_eq!(editor.ask("textDocument/hover", json!({"position": 3})), Err(-32602));
    assert_eq!(editor.ask("shutdown", Value::Null), Ok(Value::Null));
    editor.tell("exit", Value::Null);
    assert_eq!(editor.server.wait().unwrap().code(), Some(0));
}

#[test]
fn a_claim_below_a_faulty_declaration_gets_no_verdict() {
    let mut editor = Editor::start();
    editor.open("a.rz", "x <= x\nlet f = ?\nf <= 0");
    editor.shows(&["1:8 1", "0:0 4 valid"]);
    assert_eq!(editor.ask_at("hover", 2, 3), Value::Null);
}

#[test]
fn a_hard_claim_holds_up_neither_the_others_nor_an_edit() {
    let mut editor = Editor::start();
    editor.open("a.rz", &format!("{}\nx <= x", endless()));
    editor.shows(&["0:0 3 searching", "1:0 4 valid"]);
    editor.edit(json!({"text": "x <= 0"}));
    editor.shows(&["0:0 1 invalid"]);
    // The threads that stay are the main one, the watchdog, and three for input and output.
    #[cfg(target_os = "linux")]
    assert!((0..600).any(|_| {
        std::thread::sleep(Duration::from_millis(50));
        std::fs::read_dir(format!("/proc/{}/task", editor.server.id())).unwrap().count() <= 5
    }));
}

#[test]
fn an_included_file_counts_as_the_editor_has_it() {
    let mut editor = Editor::start();
    editor.folder.write("lib.rz", "\nlet f(x) = |x|\nsign: f(x) >= 0");
    editor.open("a.rz", "include \"lib.rz\"\nf(y) >= y by sign");
    editor.shows(&["1:0 4 valid"]);
    for (character, line, column) in [(0, 1, 4), (14, 2, 0)] {
        let target = editor.ask_at("definition", 1, character);
        assert_eq!(
            (&target["uri"], &target["range"]["start"]),
            (&json!(editor.uri("lib.rz")), &json!({"line": line, "character": column}))
        );
    }
    assert!(editor.ask_at("hover", 1, 0)["contents"]["value"].as_str().unwrap().starts_with("let f(x) = |x|\n\nvalid"));
    editor.open("lib.rz", "let f(x) = -x\nsign: f(0) = 0");
    editor.shows(&["1:0 1 invalid"]);
    editor.folder.write("lib.rz", "\nlet f(x) =");
    editor.tell("textDocument/didClose", json!({"textDocument": {"uri": editor.uri("lib.rz")}}));
    editor.shows(&["0:8 1 cannot include", "1:13 1"]);
}
