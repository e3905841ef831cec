//! The editor's messages, and the documents that it has open.

use std::collections::HashMap;
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use lsp_server::{Connection, ErrorCode, Message, Notification, ProtocolError, Request, Response};
use riesz_text::identity::resolved;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::analysis::{Analysis, Job, PUBLISH, Settings};
use crate::navigation::{self, Target};
use crate::reading::Buffers;
use crate::text::{Extent, Position, Text, path_of};

/// For putting a proof into words.
const HOVER_TIME: Duration = Duration::from_secs(3);

/// Why a server ended before it was told to.
#[derive(Debug, thiserror::Error)]
pub enum ServerError {
    /// The first messages were not the protocol's.
    #[error("`riesz lsp` is for an editor to start, and the handshake failed: {0}")]
    Handshake(#[from] ProtocolError),
    /// The input ended, or held something else than a message.
    #[error("the editor's messages ended without `exit`, or one was malformed")]
    Disconnected,
}

struct Document {
    text: Arc<Text>,
    version: i64,
    analysis: Arc<Analysis>,
}

struct Server {
    connection: Arc<Connection>,
    settings: Arc<Settings>,
    documents: HashMap<String, Document>,
    has_markdown: bool,
}

/// The parameters of every message that this server knows, each of which has only some.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Parameters {
    text_document: DocumentFields,
    position: Option<Position>,
    content_changes: Vec<Change>,
    changes: Vec<DocumentFields>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct DocumentFields {
    uri: String,
    version: Option<i64>,
    text: String,
}

#[derive(Deserialize)]
struct Change {
    range: Option<Extent>,
    text: String,
}

/// Serves an editor on standard input and output until it says `exit`. Gives whether it asked for `shutdown` first.
pub fn serve(settings: Settings) -> Result<bool, ServerError> {
    // Its threads are not joined, since a cancelled search may still hold a sender.
    let connection = Arc::new(Connection::stdio().0);
    let (id, client) = connection.initialize_start()?;
    let capabilities = json!({
        "textDocumentSync": {"openClose": true, "change": 2, "save": true},
        "hoverProvider": true, "definitionProvider": true, "documentSymbolProvider": true,
    });
    let about = json!({"name": "riesz", "version": env!("CARGO_PKG_VERSION")});
    connection.initialize_finish(id, json!({"capabilities": capabilities, "serverInfo": about}))?;
    let formats = client["capabilities"]["textDocument"]["hover"]["contentFormat"].as_array();
    let has_markdown = formats.is_some_and(|formats| formats.contains(&"markdown".into()));
    let mut server = Server {
        connection: Arc::clone(&connection),
        settings: settings.into(),
        documents: HashMap::new(),
        has_markdown,
    };
    if client["capabilities"]["workspace"]["didChangeWatchedFiles"]["dynamicRegistration"] == true {
        let options = json!({"watchers": [{"globPattern": "**/*.rz"}]});
        let watch = json!({"id": "files", "method": "workspace/didChangeWatchedFiles", "registerOptions": options});
        server.send(Request::new(0.into(), "client/registerCapability".into(), json!({"registrations": [watch]})));
    }
    let mut is_shut_down = false;
    for message in &connection.receiver {
        match message {
            Message::Notification(notification) if notification.method == "exit" => return Ok(is_shut_down),
            Message::Request(Request { id, .. }) if is_shut_down => {
                server.send(Response::new_err(id, ErrorCode::InvalidRequest as i32, "the server is shut down".into()));
            }
            Message::Request(Request { id, method, .. }) if method == "shutdown" => {
                server.documents.drain().for_each(|(_, document)| document.analysis.cancel());
                server.send(Response::new_ok(id, ()));
                is_shut_down = true;
            }
            Message::Request(request) => server.answer(request),
            Message::Notification(notification) => drop(server.take_note(notification)),
            Message::Response(_) => {}
        }
    }
    if is_shut_down { Ok(true) } else { Err(ServerError::Disconnected) }
}

impl Server {
    fn send(&self, message: impl Into<Message>) {
        _ = self.connection.sender.send(message.into());
    }

    fn buffers(&self) -> Buffers {
        Buffers(self.documents.values().map(|document| Arc::clone(&document.text)).collect())
    }

    /// The protocol has no reply for a notification that makes no sense, so that gives `None`.
    fn take_note(&mut self, Notification { method, params }: Notification) -> Option<()> {
        let Parameters { text_document: DocumentFields { uri, version, text }, content_changes, changes, .. } =
            serde_json::from_value(params).ok()?;
        match method.as_str() {
            "textDocument/didOpen" => {
                let analysis = self.documents.remove(&uri).map(|open| open.analysis).unwrap_or_default();
                let text = Text::new(uri.clone(), text).into();
                self.documents.insert(uri.clone(), Document { text, version: version.unwrap_or(0), analysis });
            }
            "textDocument/didChange" => {
                let document = self.documents.get_mut(&uri)?;
                for Change { range, text: new } in content_changes {
                    let old = &document.text;
                    let [start, end] =
                        range.map_or([0, old.content.len()], |it| [it.start, it.end].map(|at| old.offset(at)));
                    let content = [&old.content[..start], &new, &old.content[end.max(start)..]].concat();
                    document.text = Text::new(uri.clone(), content).into();
                }
                document.version = version.unwrap_or(document.version);
            }
            "textDocument/didClose" => {
                self.documents.remove(&uri)?.analysis.cancel();
                self.send(Notification::new(PUBLISH.into(), json!({"uri": uri, "diagnostics": []})));
            }
            // For an editor that watches no files, this is the way to have the included ones read again.
            "textDocument/didSave" if self.documents.get(&uri)?.analysis.has_includes() => {}
            "workspace/didChangeWatchedFiles" => {
                let unopened = changes.iter().filter(|change| !self.documents.contains_key(&change.uri));
                unopened.for_each(|change| self.analyse(&change.uri));
                return Some(());
            }
            _ => return None,
        }
        self.analyse(&uri);
        Some(())
    }

    /// Starts again on this document, and on those that include it.
    fn analyse(&self, uri: &str) {
        let file = path_of(uri).map(|path| resolved(&path));
        for Document { text, version, analysis } in self.documents.values() {
            if text.uri == uri || file.as_ref().is_some_and(|file| analysis.may_include(file)) {
                let (connection, settings) = (Arc::clone(&self.connection), Arc::clone(&self.settings));
                analysis.restart(Job {
                    connection,
                    settings,
                    text: Arc::clone(text),
                    version: *version,
                    buffers: self.buffers(),
                });
            }
        }
    }

    fn answer(&self, Request { id, method, params }: Request) {
        let refuse = |code: ErrorCode, why: String| self.send(Response::new_err(id.clone(), code as i32, why));
        let reply: fn(&Query) -> Option<Value> = match method.as_str() {
            "textDocument/hover" => Query::hover,
            "textDocument/definition" => Query::definition,
            "textDocument/documentSymbol" => |query| Some(navigation::symbols(&query.text).into()),
            _ => return refuse(ErrorCode::MethodNotFound, format!("riesz does not answer {method}")),
        };
        let Parameters { text_document, position, .. } = match serde_json::from_value(params) {
            Ok(parameters) => parameters,
            Err(error) => return refuse(ErrorCode::InvalidParams, error.to_string()),
        };
        let query = self.documents.get(&text_document.uri).map(|Document { text, analysis, .. }| Query {
            offset: position.map(|position| text.offset(position)),
            text: Arc::clone(text),
            analysis: Arc::clone(analysis),
            settings: Arc::clone(&self.settings),
            buffers: self.buffers(),
            has_markdown: self.has_markdown,
        });
        // A long proof or a slow disk must not hold up the next edit.
        let connection = Arc::clone(&self.connection);
        thread::spawn(move || {
            drop(connection.sender.send(Response::new_ok(id, query.as_ref().and_then(reply)).into()))
        });
    }
}

/// A request about a place in a document.
struct Query {
    text: Arc<Text>,
    offset: Option<usize>,
    analysis: Arc<Analysis>,
    settings: Arc<Settings>,
    buffers: Buffers,
    has_markdown: bool,
}

impl Query {
    fn definition(&self) -> Option<Value> {
        let Target { text, name, .. } = navigation::target(&self.text, self.offset?, &self.buffers)?;
        Some(json!({"uri": text.uri, "range": text.extent(&name)}))
    }

    /// The declaration of the name at this place, and what is known of the claim around it.
    fn hover(&self) -> Option<Value> {
        let target = navigation::target(&self.text, self.offset?, &self.buffers);
        let declaration = target.and_then(|it| Some(("riesz", it.text.content[it.statement?].to_owned())));
        let verdict = self.analysis.claim_at(self.offset?).map(|(statement, answer)| {
            let budget = self.settings.limits.clone().time(Some(HOVER_TIME)).start();
            ("text", answer.map_or("searching...".into(), |answer| answer.details(&statement, &budget)))
        });
        let block = |(language, text): (&str, String)| {
            // A comment in a declaration may have backticks of its own.
            let fence = "`".repeat(3 + text.split(|it| it != '`').map(str::len).max().unwrap_or(0).saturating_sub(2));
            if self.has_markdown { format!("{fence}{language}\n{text}\n{fence}") } else { text }
        };
        let value =
            declaration.into_iter().chain(verdict).map(block).reduce(|first, second| first + "\n\n" + &second)?;
        Some(json!({"contents": {"kind": if self.has_markdown { "markdown" } else { "plaintext" }, "value": value}}))
    }
}
